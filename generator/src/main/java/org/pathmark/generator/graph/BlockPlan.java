package org.pathmark.generator.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pathmark.generator.InputException;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Schema;

/** Turns balanced constraints into blocks, and revises their plans by what the blocks can hold. */
final class BlockPlan {
  private final List<PlacedBlock> blocks = new ArrayList<>();
  private final List<ConstraintPlan> constraints = new ArrayList<>();

  /** The positions of the stated constraints, by their source, predicate and target. */
  private final Map<List<String>, List<Integer>> groups = new LinkedHashMap<>();

  private final Map<List<String>, List<PlacedBlock>> blocksOfGroups = new HashMap<>();
  private final Map<String, Predicate> predicates = new HashMap<>();

  /** Takes a balance for each of the schema's stated constraints. */
  BlockPlan(Schema schema, List<Balance> balances, Map<String, TypeRange> ranges) {
    schema.predicates().forEach(predicate -> predicates.put(predicate.name(), predicate));
    for (Balance balance : balances) {
      groups
          .computeIfAbsent(triple(balance.plan().constraint()), unused -> new ArrayList<>())
          .add(constraints.size());
      constraints.add(balance.plan());
    }
    Map<String, List<Balance>> hierarchies = new LinkedHashMap<>();
    for (List<Integer> group : groups.values()) {
      List<Balance> members = group.stream().map(balances::get).toList();
      if (members.stream().allMatch(member -> member.plan().edges() == 0)) {
        continue;
      }
      Constraint first = members.get(0).plan().constraint();
      if (!first.levels().isEmpty()) {
        hierarchies.computeIfAbsent(first.predicate(), unused -> new ArrayList<>()).addAll(members);
      } else if (predicate(first.predicate()).structure() == Predicate.Structure.SYMMETRIC
          && first.source().equals(first.target())) {
        SymmetricBlocks.of(members.get(0)).forEach(this::add);
        revise(first, "its type has too few nodes for them to run both ways");
      } else {
        addTogether(group, Block.of(members));
      }
    }
    hierarchies.forEach(
        (name, members) -> {
          HierarchyBlocks.of(predicate(name), members, ranges).forEach(this::add);
          members.forEach(
              member -> revise(member.plan().constraint(), "its levels have too few nodes"));
        });
    addReversals(schema.constraints().subList(balances.size(), schema.constraints().size()));
    if (blocks.stream().mapToDouble(placed -> (double) placed.block().edges()).sum() > 0x1p60) {
      throw new InputException("the graph would have more than 2^60 edges, which is the limit");
    }
  }

  List<PlacedBlock> blocks() {
    return blocks;
  }

  List<ConstraintPlan> constraints() {
    return constraints;
  }

  /** Constraints that could give the same edge are generated together. */
  private void addTogether(List<Integer> group, Block block) {
    add(PlacedBlock.whole(block, predicate(block.constraint().predicate()).locality() > 0));
    long left = block.edges();
    for (int i : group) {
      constraints.set(i, block.revise(constraints.get(i), left));
      left -= constraints.get(i).edges();
    }
  }

  /** Gives a constraint of several blocks the number of edges that they have. */
  private void revise(Constraint constraint, String cause) {
    int position = positions(triple(constraint)).get(0);
    ConstraintPlan plan = constraints.get(position);
    long edges = blocksOf(triple(constraint)).stream().mapToLong(one -> one.block().edges()).sum();
    List<String> conflicts = new ArrayList<>(plan.conflicts());
    // Edges that run both ways come in pairs, so one may be left over.
    if (edges < plan.edges() - 1) {
      conflicts.add((plan.edges() - edges) + " of its edges are left out, because " + cause);
    }
    double kept = (double) edges / plan.edges();
    constraints.set(
        position,
        new ConstraintPlan(
            constraint,
            plan.leader(),
            edges,
            thinned(plan.out(), kept),
            thinned(plan.in(), kept),
            conflicts));
  }

  private static ConstraintPlan.DegreeSummary thinned(
      ConstraintPlan.DegreeSummary side, double kept) {
    return new ConstraintPlan.DegreeSummary(side.askedMean(), side.mean() * kept, side.max());
  }

  /** An implied constraint computes the blocks of its original again, and reverses their edges. */
  private void addReversals(List<Constraint> implied) {
    Map<List<String>, Integer> repeats = new HashMap<>();
    for (Constraint constraint : implied) {
      String label =
          Objects.requireNonNullElse(
              predicate(constraint.predicate()).inverseOf(), constraint.predicate());
      List<String> original = triple(constraint.reversed(label));
      int member = repeats.merge(triple(constraint), 1, Integer::sum) - 1;
      if (member == 0) {
        blocksOf(original).forEach(block -> blocks.add(block.reversedAs(constraint)));
      }
      ConstraintPlan plan = constraints.get(positions(original).get(member));
      ConstraintPlan.Leader leader =
          switch (plan.leader()) {
            case OUT -> ConstraintPlan.Leader.IN;
            case IN -> ConstraintPlan.Leader.OUT;
            case PREDICATE -> ConstraintPlan.Leader.PREDICATE;
          };
      constraints.add(
          new ConstraintPlan(constraint, leader, plan.edges(), plan.in(), plan.out(), List.of()));
    }
  }

  private void add(PlacedBlock block) {
    blocks.add(block);
    blocksOf(triple(block.constraint())).add(block);
  }

  private List<PlacedBlock> blocksOf(List<String> triple) {
    return blocksOfGroups.computeIfAbsent(triple, unused -> new ArrayList<>());
  }

  private List<Integer> positions(List<String> triple) {
    return Objects.requireNonNull(groups.get(triple));
  }

  private Predicate predicate(String name) {
    return Objects.requireNonNull(predicates.get(name));
  }

  private static List<String> triple(Constraint constraint) {
    return List.of(constraint.source(), constraint.predicate(), constraint.target());
  }
}
