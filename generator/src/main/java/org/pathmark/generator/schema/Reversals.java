package org.pathmark.generator.schema;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.pathmark.generator.internal.digraph.Digraph;
import org.pathmark.generator.schema.Predicate.Structure;

/**
 * Tells the constraints that a schema states from those that its symmetric and inverse predicates
 * imply, and checks each against its predicate's structure.
 */
final class Reversals {
  private final Map<String, Predicate> predicates = new HashMap<>();
  private final Map<String, List<String>> inverses = new HashMap<>();
  private final List<Constraint> stated = new ArrayList<>();
  private final List<Constraint> implied = new ArrayList<>();

  Reversals(List<Predicate> declared, List<Constraint> constraints) {
    declared.forEach(predicate -> predicates.put(predicate.name(), predicate));
    declared.forEach(this::noteInverse);
    Set<List<String>> joined = new HashSet<>();
    List<Constraint> others = new ArrayList<>();
    for (Constraint constraint : constraints) {
      Predicate predicate = Objects.requireNonNull(predicates.get(constraint.predicate()));
      boolean symmetric = predicate.structure() == Structure.SYMMETRIC;
      List<String> backwards = List.of(constraint.target(), predicate.name(), constraint.source());
      if (predicate.inverseOf() != null || (symmetric && joined.contains(backwards))) {
        others.add(constraint);
        continue;
      }
      boolean first =
          joined.add(List.of(constraint.source(), predicate.name(), constraint.target()));
      if (!first && predicate.structure() != Structure.FREE) {
        throw refused(constraint, "a hierarchy or a symmetric predicate joins two types only once");
      }
      state(constraint, predicate.structure());
    }
    requireLevelsOnCycles();
    Set<Constraint> expected = new HashSet<>(implied);
    for (Constraint other : others) {
      if (!expected.contains(other)) {
        throw refused(other, "these edges are the reverse of others, so they take no constraint");
      }
    }
  }

  List<Constraint> stated() {
    return List.copyOf(stated);
  }

  /** The stated constraints, and then their reversals in the same order. */
  List<Constraint> all() {
    return Stream.concat(stated.stream(), implied.stream()).toList();
  }

  private void noteInverse(Predicate predicate) {
    String name = predicate.inverseOf();
    if (name == null) {
      return;
    }
    Predicate original = predicates.get(name);
    if (original == null) {
      throw new IllegalArgumentException("no predicate is named " + name);
    }
    if (original.inverseOf() != null || original.structure() == Structure.SYMMETRIC) {
      throw new IllegalArgumentException(
          predicate.name()
              + " cannot be the inverse of "
              + name
              + ", which is symmetric or an inverse");
    }
    inverses.computeIfAbsent(name, unused -> new ArrayList<>()).add(predicate.name());
  }

  private void state(Constraint constraint, Structure structure) {
    if (!structure.isHierarchy() && !constraint.levels().isEmpty()) {
      throw refused(constraint, "levels need a predicate that is declared a hierarchy");
    }
    if (!constraint.levels().isEmpty()
        && (constraint.outRanks() != null || constraint.inRanks() != null)) {
      throw refused(constraint, "the levels of a hierarchy leave no room for ranks");
    }
    boolean symmetric = structure == Structure.SYMMETRIC;
    if (symmetric && constraint.source().equals(constraint.target())) {
      stated.add(withEqualSides(constraint));
      return;
    }
    stated.add(constraint);
    List<String> labels =
        symmetric
            ? List.of(constraint.predicate())
            : inverses.getOrDefault(constraint.predicate(), List.of());
    labels.forEach(label -> implied.add(constraint.reversed(label)));
  }

  /** Nodes can only form a cycle where their types do, so only there must levels prevent it. */
  private void requireLevelsOnCycles() {
    List<Constraint> ofHierarchies =
        stated.stream()
            .filter(
                each ->
                    Objects.requireNonNull(predicates.get(each.predicate()))
                        .structure()
                        .isHierarchy())
            .toList();
    Map<List<String>, Integer> ids = new HashMap<>();
    int[] sources = new int[ofHierarchies.size()];
    int[] targets = new int[ofHierarchies.size()];
    for (int i = 0; i < sources.length; i++) {
      Constraint each = ofHierarchies.get(i);
      sources[i] =
          ids.computeIfAbsent(List.of(each.predicate(), each.source()), unused -> ids.size());
      targets[i] =
          ids.computeIfAbsent(List.of(each.predicate(), each.target()), unused -> ids.size());
    }
    int[] components = new Digraph(ids.size(), sources, targets).components();
    for (int i = 0; i < sources.length; i++) {
      if (components[sources[i]] == components[targets[i]]
          && ofHierarchies.get(i).levels().isEmpty()) {
        throw refused(
            ofHierarchies.get(i),
            "a constraint of a hierarchy needs levels, such as [1, 10, 100], or a depth, since its types lie on a cycle");
      }
    }
  }

  private static Constraint withEqualSides(Constraint constraint) {
    Distribution out = constraint.out();
    Ranks ranks = constraint.outRanks();
    if (!(constraint.in() instanceof Distribution.Unspecified || constraint.in().equals(out))
        || !(constraint.inRanks() == null || constraint.inRanks().equals(ranks))) {
      throw refused(constraint, "within one type, a symmetric predicate takes only the out side");
    }
    String type = constraint.source();
    return new Constraint(
        type,
        constraint.predicate(),
        type,
        out,
        out,
        constraint.atLeastOne(),
        ranks,
        ranks,
        List.of());
  }

  private static IllegalArgumentException refused(Constraint constraint, String cause) {
    return new IllegalArgumentException(
        constraint.source()
            + " -"
            + constraint.predicate()
            + "-> "
            + constraint.target()
            + ": "
            + cause);
  }
}
