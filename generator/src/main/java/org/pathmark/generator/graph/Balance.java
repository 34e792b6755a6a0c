package org.pathmark.generator.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.ConstraintPlan.DegreeSummary;
import org.pathmark.generator.graph.ConstraintPlan.Leader;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;

/**
 * The two sides of one constraint, brought to the same number of edges.
 *
 * <p>When stretched, the following side keeps its family. A Gaussian's mean and deviation are
 * multiplied by one factor. So is each degree of a Zipfian or a histogram, which keeps the shape,
 * and a cap holds if the total allows it. A uniform range narrows towards one bound. Where the
 * totals agree within an eighth and narrowing would cost over a tenth of the spread, the range
 * stays and the degrees lean to one side.
 *
 * @param sources the out-degrees; more than the edges in sum if they are to be cut at random
 * @param targets the in-degrees, likewise
 */
record Balance(ConstraintPlan plan, DegreeRuns sources, DegreeRuns targets) {
  /** The most edges of one constraint. Below it, doubles count slots exactly. */
  static final long MAX_EDGES = 1L << 50;

  /** A constraint of which one type has no nodes. */
  static Balance empty(Constraint constraint, long sources, long targets) {
    DegreeSummary none = new DegreeSummary(OptionalDouble.empty(), 0, 0);
    String type = sources == 0 ? constraint.source() : constraint.target();
    List<String> conflicts = List.of("there are no edges, because " + type + " has no nodes");
    return new Balance(
        new ConstraintPlan(constraint, Leader.OUT, 0, none, none, conflicts),
        DegreeRuns.even(sources, 0),
        DegreeRuns.even(targets, 0));
  }

  /** A constraint without distributions, whose predicate asks for a number of edges. */
  static Balance open(Constraint constraint, ConstraintSide out, ConstraintSide in, double asked) {
    long edges = checked(constraint, Math.max(out.fewestEdges(), Math.min(asked, out.mostEdges())));
    List<String> conflicts = new ArrayList<>();
    if (edges < (long) asked) {
      conflicts.add(
          "the types allow only "
              + edges
              + " distinct edges of the "
              + (long) asked
              + " asked for");
    }
    DegreeRuns sources = out.fitted(edges);
    DegreeRuns targets = in.fitted(edges);
    DegreeSummary outs = summary(out, sources, edges);
    DegreeSummary ins = summary(in, targets, edges);
    return new Balance(
        new ConstraintPlan(constraint, Leader.PREDICATE, edges, outs, ins, conflicts),
        sources,
        targets);
  }

  /** A constraint with a distribution on at least one side. */
  static Balance of(
      Constraint constraint, ConstraintSide out, ConstraintSide in, Matching matching) {
    boolean cut = matching == Matching.TRUNCATE && out.specified() && in.specified();
    boolean outLeads = cut ? fewerSlots(out, in) : leads(out, in);
    ConstraintSide leader = outLeads ? out : in;
    ConstraintSide follower = outLeads ? in : out;

    DegreeRuns asked = leader.asked();
    long edges = checked(constraint, cut ? asked.total() : total(asked.total(), leader, follower));
    DegreeRuns led = edges == (long) asked.total() ? asked : leader.fitted(edges);
    DegreeRuns followed = cut ? follower.asked() : follower.fitted(edges);
    if (followed.total() > MAX_EDGES) {
      followed = followed.scale(MAX_EDGES, 0, follower.max());
    }

    DegreeRuns sources = outLeads ? led : followed;
    DegreeRuns targets = outLeads ? followed : led;
    List<String> conflicts = new ArrayList<>();
    findConflicts(out, sources, edges, "out", constraint.target(), conflicts);
    findConflicts(in, targets, edges, "in", constraint.source(), conflicts);
    if (out.atLeastOne() && (edges < out.nodes() || sources.total() > edges)) {
      conflicts.add(
          "the in side leads with "
              + edges
              + " edges, so some "
              + constraint.source()
              + " nodes may have none");
    }
    DegreeSummary outs = summary(out, sources, edges);
    DegreeSummary ins = summary(in, targets, edges);
    return new Balance(
        new ConstraintPlan(
            constraint, outLeads ? Leader.OUT : Leader.IN, edges, outs, ins, conflicts),
        sources,
        targets);
  }

  /** The number of edges as a long, if it is within the limit. */
  static long checked(Constraint constraint, double edges) {
    if (edges > MAX_EDGES) {
      throw new InputException(
          ConstraintPlan.name(constraint)
              + " would have more than 2^50 edges; use fewer nodes or lower degrees");
    }
    return (long) edges;
  }

  private static boolean leads(ConstraintSide out, ConstraintSide in) {
    if (out.specified() != in.specified()) {
      return out.specified();
    }
    if (out.uniform() || in.uniform()) {
      return out.uniform();
    }
    if (out.grows() != in.grows()) {
      return out.grows();
    }
    // A change of one edge matters most where the degrees are low, as where each node has one.
    if (out.distribution() instanceof Distribution.Histogram outs
        && in.distribution() instanceof Distribution.Histogram ins) {
      return outs.max() <= ins.max();
    }
    return fewerSlots(out, in);
  }

  private static boolean fewerSlots(ConstraintSide out, ConstraintSide in) {
    return out.asked().total() <= in.asked().total();
  }

  /** The leader's own total, moved as little as lets the follower's bounds hold with its own. */
  private static double total(double asked, ConstraintSide leader, ConstraintSide follower) {
    double fewest = Math.max(leader.fewestEdges(), follower.fewestEdges());
    double most =
        follower.uniform()
            ? Math.min(leader.mostEdges(), follower.mostEdges())
            : leader.mostEdges();
    return fewest <= most ? Math.max(fewest, Math.min(most, asked)) : asked;
  }

  private static void findConflicts(
      ConstraintSide side,
      DegreeRuns degrees,
      long edges,
      String name,
      String other,
      List<String> conflicts) {
    Distribution distribution = side.distribution();
    double needed = 0;
    if (distribution instanceof Distribution.Uniform uniform) {
      needed = (double) uniform.min();
    } else if (distribution instanceof Distribution.Gaussian gaussian) {
      needed = gaussian.mean();
    } else if (distribution instanceof Distribution.Histogram histogram) {
      needed = histogram.moment(1);
    }
    if (needed > side.neighbours()) {
      conflicts.add(
          "the "
              + name
              + "-degree stops at "
              + side.neighbours()
              + ", the number of "
              + other
              + " nodes, because no edge is repeated");
    }
    String lead =
        "the "
            + (name.equals("in") ? "out" : "in")
            + " side leads with "
            + edges
            + " edges, so the "
            + name
            + "-degrees cannot stay ";
    boolean mayFallShort =
        edges < side.fewestEdges() || (degrees.total() > edges && side.min() > 0);
    if (side.uniform() && (mayFallShort || edges > side.mostEdges())) {
      conflicts.add(lead + "between " + side.min() + " and " + side.max());
    } else if (edges > side.mostEdges()) {
      conflicts.add(lead + "within their cap of " + side.max());
    }
  }

  private static DegreeSummary summary(ConstraintSide side, DegreeRuns degrees, long edges) {
    return new DegreeSummary(
        side.specified()
            ? OptionalDouble.of(side.asked().total() / side.nodes())
            : OptionalDouble.empty(),
        (double) edges / side.nodes(),
        degrees.max());
  }
}
