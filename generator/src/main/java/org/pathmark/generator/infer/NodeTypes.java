package org.pathmark.generator.infer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The type of each node of the given graph. Types are numbered from the largest. */
final class NodeTypes {
  private static final int ENDS_DESCRIBED = 4;

  private final List<NodeGroup> groups;
  private final int[] types;
  private final int[] places;
  private final List<String> names = new ArrayList<>();
  private final List<String> descriptions = new ArrayList<>();

  /**
   * Keeps the declared types, and splits the other nodes: by their strata, and then further while
   * there are fewer than so many groups.
   *
   * @param strata the stratum of each node
   * @param numbered whether the types are named by number, not after classes or labels
   */
  NodeTypes(
      List<NodeGroup> declared, Signatures signatures, int[] strata, int most, boolean numbered) {
    int nodes = strata.length;
    BitSet untyped = new BitSet();
    untyped.set(0, nodes);
    declared.forEach(group -> Arrays.stream(group.nodes()).forEach(untyped::clear));
    Map<Integer, IntArrayList> byStratum = new TreeMap<>();
    untyped.stream()
        .forEach(
            node ->
                byStratum.computeIfAbsent(strata[node], unused -> new IntArrayList()).add(node));
    groups =
        Stream.concat(declared.stream(), split(signatures, byStratum.values(), most))
            .sorted(Comparator.comparingInt(group -> -group.size()))
            .toList();
    types = new int[nodes];
    places = new int[nodes];
    for (int type = 0; type < groups.size(); type++) {
      int[] members = groups.get(type).nodes();
      for (int place = 0; place < members.length; place++) {
        types[members[place]] = type;
        places[members[place]] = place;
      }
      describe(
          groups.get(type),
          signatures,
          numbered ? "type" + (type + 1) : groups.get(type).declaredName());
    }
  }

  private record Candidate(NodeGroup group, Optional<SplitSearch.Split> split) {
    static Candidate of(Signatures signatures, int[] nodes) {
      return new Candidate(new NodeGroup("", nodes), SplitSearch.best(signatures, nodes));
    }

    double worth() {
      return split.map(SplitSearch.Split::worth).orElse(0.0);
    }
  }

  /** Always makes the split that is worth most, so rare signatures stay with larger groups. */
  private static Stream<NodeGroup> split(
      Signatures signatures, Collection<IntArrayList> strata, int most) {
    List<Candidate> candidates = new ArrayList<>();
    strata.forEach(nodes -> candidates.add(Candidate.of(signatures, nodes.toIntArray())));
    while (!candidates.isEmpty() && candidates.size() < most) {
      Candidate best = Collections.max(candidates, Comparator.comparingDouble(Candidate::worth));
      if (best.split().isEmpty()) {
        break;
      }
      SplitSearch.Split split = best.split().get();
      IntArrayList high = new IntArrayList();
      IntArrayList low = new IntArrayList();
      for (int node : best.group().nodes()) {
        (signatures.classAt(node, split.end()) >= split.leastClass() ? high : low).add(node);
      }
      candidates.remove(best);
      if (low.isEmpty()) {
        candidates.add(new Candidate(best.group(), Optional.empty()));
      } else {
        candidates.add(Candidate.of(signatures, high.toIntArray()));
        candidates.add(Candidate.of(signatures, low.toIntArray()));
      }
    }
    return candidates.stream().map(Candidate::group).filter(group -> group.size() > 0);
  }

  /** A group without a name gets that of the end which is most typical of it. */
  private void describe(NodeGroup group, Signatures signatures, String given) {
    List<Signatures.End> ends = signatures.ends();
    double[] having = new double[ends.size()];
    for (int node : group.nodes()) {
      for (int at = signatures.firstEntry(node); at < signatures.firstEntry(node + 1); at++) {
        having[signatures.end(at)]++;
      }
    }
    List<Integer> typical =
        IntStream.range(0, ends.size())
            .filter(end -> having[end] > 0)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    end -> -having[end] * having[end] / ends.get(end).nodes()))
            .toList();
    String wanted =
        !given.isEmpty() ? given : typical.isEmpty() ? "other" : name(ends.get(typical.get(0)));
    // The flag that names the fixed types separates them by commas.
    String stem = wanted.replace(',', '-');
    String name = stem;
    for (int copy = 2; names.contains(name); copy++) {
      name = stem + "-" + copy;
    }
    names.add(name);
    String common =
        typical.stream()
            .filter(end -> 2 * having[end] > group.size())
            .limit(ENDS_DESCRIBED)
            .map(ends::get)
            .map(end -> NodeGroup.localName(end.label().name()) + (end.out() ? "" : "-"))
            .collect(Collectors.joining(", "));
    descriptions.add(
        String.format(Locale.ROOT, "%,d node%s", group.size(), group.size() == 1 ? "" : "s")
            + (common.isEmpty() ? "" : " with " + common));
  }

  private static String name(Signatures.End end) {
    String role = end.label().symmetric() ? "node" : end.out() ? "source" : "target";
    return NodeGroup.localName(end.label().name()) + "-" + role;
  }

  int count() {
    return groups.size();
  }

  int of(int node) {
    return types[node];
  }

  /** The position of a node among those of its type. */
  int place(int node) {
    return places[node];
  }

  int size(int type) {
    return groups.get(type).size();
  }

  boolean holdsClasses(int type) {
    return groups.get(type).declaredName().equals(DeclaredTypes.CLASS);
  }

  List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** Its number of nodes, and the labels that most of them have. */
  String description(int type) {
    return descriptions.get(type);
  }
}
