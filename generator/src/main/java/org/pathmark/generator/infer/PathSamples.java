package org.pathmark.generator.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.pathmark.generator.query.Step;

/** Samples short paths: random walks, and those that most often run beside a label's edges. */
final class PathSamples {
  private static final int SAMPLED_EDGES = 400;

  /** Of an edge between two hubs, only so many neighbours are tried. */
  private static final int MOST_NEIGHBOURS = 2000;

  /** A path that accompanies fewer of the sampled edges is no trait of the label. */
  private static final int LEAST_FOUND = 8;

  private final List<GivenLabel> labels;

  /** For each node, its neighbours in rising order, each with the number of the step to it. */
  private final long[][] neighbours;

  PathSamples(List<GivenLabel> labels, int nodes) {
    this.labels = labels;
    int[] degrees = new int[nodes];
    forEachStep((node, entry) -> degrees[node]++);
    neighbours = Arrays.stream(degrees).mapToObj(long[]::new).toArray(long[][]::new);
    forEachStep((node, entry) -> neighbours[node][--degrees[node]] = entry);
    Arrays.stream(neighbours).forEach(Arrays::sort);
  }

  private interface StepSink {
    void accept(int node, long entry);
  }

  /** A step's number is twice its label's, plus one if it goes backwards. */
  private void forEachStep(StepSink sink) {
    for (int label = 0; label < labels.size(); label++) {
      Edges edges = labels.get(label).edges();
      for (int edge = 0; edge < edges.size(); edge++) {
        sink.accept(edges.source(edge), Edges.pair(edges.target(edge), 2L * label));
        if (!labels.get(label).symmetric()) {
          sink.accept(edges.target(edge), Edges.pair(edges.source(edge), 2L * label + 1));
        }
      }
    }
  }

  /** The paths from the source of a label's edge to its target, the most frequent first. */
  List<List<Step>> beside(int label) {
    Edges edges = labels.get(label).edges();
    Random random = new Random(label);
    Map<Integer, Integer> found = new TreeMap<>();
    for (int sample = 0; sample < Math.min(SAMPLED_EDGES, edges.size()); sample++) {
      int edge = random.nextInt(edges.size());
      paths(edges.source(edge), edges.target(edge))
          .forEach(path -> found.merge(path, 1, Integer::sum));
    }
    found.remove(2 * label);
    return found.entrySet().stream()
        .filter(path -> path.getValue() >= LEAST_FOUND)
        .sorted(Comparator.comparingInt(path -> -path.getValue()))
        .map(path -> steps(path.getKey()))
        .toList();
  }

  /** The steps of a random walk that begins with an edge of the label. */
  List<Step> walk(int label, int length, Random random) {
    Edges edges = labels.get(label).edges();
    int node = edges.target(random.nextInt(edges.size()));
    List<Step> steps = new ArrayList<>(List.of(step(2 * label)));
    while (steps.size() < length) {
      long entry = neighbours[node][random.nextInt(neighbours[node].length)];
      steps.add(step((int) entry));
      node = (int) (entry >>> Integer.SIZE);
    }
    return steps;
  }

  /** A path of one step has that step's number, and those of two steps are numbered after them. */
  private Set<Integer> paths(int source, int target) {
    Set<Integer> paths = new TreeSet<>(stepsBetween(source, target));
    long[] fewer =
        neighbours[neighbours[source].length < neighbours[target].length ? source : target];
    for (int at = 0; at < fewer.length; at += fewer.length / MOST_NEIGHBOURS + 1) {
      int middle = (int) (fewer[at] >>> Integer.SIZE);
      if (middle != source && middle != target) {
        for (int first : stepsBetween(source, middle)) {
          for (int second : stepsBetween(middle, target)) {
            paths.add((first + 1) * 2 * labels.size() + second);
          }
        }
      }
    }
    return paths;
  }

  private List<Integer> stepsBetween(int from, int to) {
    long[] own = neighbours[from];
    int found = Arrays.binarySearch(own, Edges.pair(to, 0));
    List<Integer> steps = new ArrayList<>();
    for (int at = found >= 0 ? found : -found - 1;
        at < own.length && own[at] >>> Integer.SIZE == to;
        at++) {
      steps.add((int) own[at]);
    }
    return steps;
  }

  private List<Step> steps(int path) {
    int count = 2 * labels.size();
    return path < count ? List.of(step(path)) : List.of(step(path / count - 1), step(path % count));
  }

  private Step step(int number) {
    return new Step(labels.get(number / 2).name(), number % 2 == 1);
  }
}
