package org.pathmark.generator.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** One way to divide the nodes into types, and the edges as counted between those types. */
final class Typing {
  private static final int MOST_TYPES = 48;
  private static final int FEWER_TYPES = 4;

  /** The types are reduced until there are no more constraints than this, or than one a label. */
  private static final int MOST_CONSTRAINTS = 5_000;

  /** Makes the typings of one graph. */
  interface Maker {
    Typing make(List<GivenLabel> labels, int[] strata, int splits);
  }

  private final int nodes;
  private final NodeTypes types;
  private final List<ObservedLabel> observed = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /**
   * Finds the types, and counts the edges.
   *
   * @param strata the stratum of each node, which no type that is not declared reaches across
   * @param splits how often the strata may be split further
   * @param numbered whether the types are named by number
   */
  Typing(
      List<NodeGroup> declared,
      List<GivenLabel> labels,
      Signatures signatures,
      int[] strata,
      int splits,
      boolean numbered) {
    nodes = strata.length;
    int mostGroups = (int) Arrays.stream(strata).distinct().count() + splits;
    boolean stratified = mostGroups > splits + 1;
    // Too many constraints cost a few of the splits first, and the strata only if that is not
    // enough.
    for (int most = MOST_TYPES; ; most = stratified ? most - FEWER_TYPES : most / 2) {
      stratified &= most > MOST_TYPES / 2;
      List<NodeGroup> kept = declared.subList(0, Math.min(declared.size(), most - 1));
      int grouped = Math.min(mostGroups, most - kept.size());
      NodeTypes tried =
          new NodeTypes(kept, signatures, stratified ? strata : new int[nodes], grouped, numbered);
      long constraints =
          labels.stream()
              .filter(GivenLabel::hasOwnEdges)
              .mapToLong(label -> ObservedLabel.typePairs(label.edges(), tried).cardinality())
              .sum();
      if (constraints <= MOST_CONSTRAINTS || most == 1) {
        if (kept.size() < declared.size()) {
          notes.add(
              "With so many labels, only " + kept.size() + " of the declared types are kept.");
        }
        types = tried;
        break;
      }
    }
    int[] scratch = new int[nodes];
    labels.forEach(label -> observed.add(ObservedLabel.of(label, types, scratch, notes::add)));
  }

  NodeTypes types() {
    return types;
  }

  /** The labels whose edges were counted. */
  List<GivenLabel> labels() {
    return observed.stream().map(ObservedLabel::label).toList();
  }

  /** A sentence for each trait that these types are known to lose. */
  List<String> notes() {
    return notes;
  }

  double cyclicShare(int label) {
    return observed.get(label).cyclicShare();
  }

  Set<String> guessFixed() {
    return SchemaFit.guessFixed(types, observed, nodes);
  }

  SchemaFit fit(Set<String> fixed, int widening) {
    return new SchemaFit(types, observed, fixed, widening);
  }
}
