package org.pathmark.generator.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Estimate;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Schema;

/**
 * Fits the locality of each label, by counting queries on trial twins.
 *
 * <p>A twin without any locality and one with all of it bound each count. A simple model between
 * the two proposes the localities, and each further trial corrects the model by what it missed.
 */
final class Trials {
  /** Not the default seed, so that a twin is judged by another draw than it was fitted to. */
  private static final long SEED = 0x7717;

  private static final long LEAST_WORK = 1_000_000;
  private static final long WORK_BY_EDGE = 20;

  /** This is added to each count, since the ratio of two small ones is mostly chance. */
  private static final double SMALL_COUNT = 20;

  /** A count within this factor is as good as an exact one. */
  private static final double CLOSE = 1.3;

  /** What a locality of 100% must gain. Without this, noise would give one to every label. */
  private static final double PRICE_OF_LOCALITY = 0.05;

  private static final int PROPOSALS = 2;
  private static final double[] SHARES = {0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1};

  /** A query, the labels that it follows, and the logarithm of its real count. */
  private record Target(Query query, double weight, List<Integer> labels, double real) {}

  /** A schema without locality, and the size at which it gives the graph's nodes. */
  record Subject(Schema schema, long size) {}

  /** One twin: the locality of each label, and the logarithm of each target's count. */
  final class Trial {
    private final double[] shares;
    private final double[] counts;

    private Trial(Subject subject, double[] shares) {
      this.shares = shares;
      Evaluator twin =
          Evaluator.of(
              GeneratedGraph.of(
                  appliedTo(subject.schema()), subject.size(), SEED, Matching.STRETCH));
      // A count that takes too long on the twin alone is far too high.
      counts =
          targets.parallelStream()
              .mapToDouble(target -> count(twin, target.query(), target.real() + 3))
              .toArray();
    }

    Schema appliedTo(Schema schema) {
      List<Predicate> predicates = new ArrayList<>();
      schema
          .predicates()
          .forEach(each -> predicates.add(each.withLocality(shares[predicates.size()])));
      return new Schema(schema.types(), predicates, schema.statedConstraints());
    }

    /** How far the counts are from the real ones. */
    double loss() {
      return Trials.this.loss(counts, shares);
    }

    /** Whether no other twin is worth trying. */
    boolean isClose() {
      return IntStream.range(0, counts.length)
          .allMatch(i -> Math.abs(counts[i] - targets.get(i).real()) < StrictMath.log(2));
    }
  }

  private final List<GivenLabel> labels;
  private final Evaluator real;
  private final long work;
  private final List<Target> targets = new ArrayList<>();

  Trials(List<GivenLabel> labels, Evaluator real) {
    this.labels = labels;
    this.real = real;
    work =
        Math.max(
            LEAST_WORK,
            WORK_BY_EDGE * labels.stream().mapToLong(label -> label.edges().size()).sum());
  }

  /** Adds queries to fit, but for those that take too long on the real graph. */
  void aimAt(List<Query> queries, double weight) {
    List<String> names = labels.stream().map(GivenLabel::name).toList();
    for (Query query : queries) {
      List<Integer> followed =
          query.rules().stream()
              .flatMap(rule -> rule.body().stream())
              .flatMap(conjunct -> conjunct.path().labels().stream())
              .filter(names::contains)
              .map(name -> labels.get(names.indexOf(name)))
              .map(
                  label ->
                      names.indexOf(label.inverseOf() == null ? label.name() : label.inverseOf()))
              .distinct()
              .toList();
      double count = count(real, query, Double.NaN);
      if (!Double.isNaN(count)) {
        targets.add(new Target(query, weight, followed, count));
      }
    }
  }

  Trial withoutLocality(Subject subject) {
    return new Trial(subject, new double[labels.size()]);
  }

  /** The twin in which every label that a target follows is wholly local. */
  Trial withAllLocality(Subject subject) {
    double[] ones = new double[labels.size()];
    targets.forEach(target -> target.labels().forEach(label -> ones[label] = 1));
    return new Trial(subject, ones);
  }

  /** The best of a few twins between the wholly local one and that without locality. */
  Trial fitLocality(Subject subject, Trial all) {
    Trial none = withoutLocality(subject);
    List<Trial> trials = new ArrayList<>(List.of(none, all));
    for (int round = 0; round < PROPOSALS; round++) {
      double[] shares = propose(none, all, trials.get(trials.size() - 1));
      if (trials.stream().anyMatch(trial -> Arrays.equals(trial.shares, shares))) {
        break;
      }
      trials.add(new Trial(subject, shares));
    }
    return trials.stream().min(Comparator.comparingDouble(Trial::loss)).orElseThrow();
  }

  /** Improves one label's share after another, as the model sees it, until none improves. */
  private double[] propose(Trial none, Trial all, Trial last) {
    double[] modelled = model(none, all, last.shares);
    double[] shares = last.shares.clone();
    double least = last.loss();
    for (boolean improved = true; improved; ) {
      improved = false;
      for (int label = 0; label < shares.length; label++) {
        for (int choice = 0; all.shares[label] > 0 && choice < SHARES.length; choice++) {
          double[] tried = shares.clone();
          tried[label] = SHARES[choice];
          double[] counts = model(none, all, tried);
          Arrays.setAll(counts, i -> counts[i] + last.counts[i] - modelled[i]);
          double loss = loss(counts, tried);
          if (loss < least) {
            least = loss;
            shares = tried;
            improved = true;
          }
        }
      }
    }
    return shares;
  }

  /**
   * A count that locality raises is of cycles, which need all their labels to be local. One that it
   * lowers is of paths, which each label shortens by some factor.
   */
  private double[] model(Trial none, Trial all, double[] shares) {
    double[] counts = new double[targets.size()];
    for (int i = 0; i < counts.length; i++) {
      double[] own = targets.get(i).labels().stream().mapToDouble(label -> shares[label]).toArray();
      double change = all.counts[i] - none.counts[i];
      counts[i] =
          none.counts[i]
              + (change > 0
                  ? StrictMath.log1p(
                      StrictMath.expm1(change) * Arrays.stream(own).reduce(1, (a, b) -> a * b))
                  : change * Arrays.stream(own).average().orElse(0));
    }
    return counts;
  }

  /**
   * A miss counts by its square at first and then in proportion, so a hopeless one rules nothing.
   */
  private double loss(double[] counts, double[] shares) {
    double loss = PRICE_OF_LOCALITY * Arrays.stream(shares).sum();
    for (int i = 0; i < counts.length; i++) {
      double miss =
          Math.max(0, Math.abs(counts[i] - targets.get(i).real()) - StrictMath.log(CLOSE));
      loss += targets.get(i).weight() * (miss < 1 ? miss * miss : 2 * miss - 1);
    }
    return loss;
  }

  private double count(Evaluator graph, Query query, double otherwise) {
    return graph
        .estimate(query, work, SEED)
        .map(Estimate::count)
        .map(count -> StrictMath.log(count + SMALL_COUNT))
        .orElse(otherwise);
  }
}
