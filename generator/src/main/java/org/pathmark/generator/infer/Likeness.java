package org.pathmark.generator.infer;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.reference.Estimate;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.workload.GraphWorkloads;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadQuery;

/** Counts the same queries on a given graph and on its generated twin. */
public final class Likeness {
  private static final int MOST_CLOSURES = 12;
  private static final long LEAST_WORK = 30_000_000;
  private static final long WORK_BY_EDGE = 40;

  /**
   * The answers of one query on both graphs. A count that takes too long is estimated from a
   * sample, and is empty if that fails too.
   */
  public record Counts(Query query, Optional<Estimate> real, Optional<Estimate> twin) {
    /** Whether the query has an unbounded repetition. */
    public boolean isRecursive() {
      return query.rules().stream()
          .flatMap(rule -> rule.body().stream())
          .anyMatch(conjunct -> conjunct.path().isRecursive());
    }

    /** Whether both are known, and neither is more than so many times the other. */
    public boolean isWithin(double factor) {
      return real.isPresent()
          && twin.isPresent()
          && real.get().count() <= factor * twin.get().count()
          && twin.get().count() <= factor * real.get().count();
    }
  }

  private final InferredSchema inferred;
  private final GeneratedGraph twin;
  private final Evaluator onReal;
  private final Evaluator onTwin;

  /** Generates the twin for this seed, and indexes both graphs in memory. */
  public Likeness(InferredSchema inferred, long seed) {
    this.inferred = inferred;
    twin = inferred.twin(seed);
    onReal = Evaluator.of(inferred.graph());
    onTwin = Evaluator.of(twin);
  }

  /** The counts of the given queries. */
  public List<Counts> of(List<Query> queries) {
    long work = Math.max(LEAST_WORK, WORK_BY_EDGE * twin.plan().edgeCount());
    return queries.parallelStream()
        .map(
            query ->
                new Counts(
                    query,
                    onReal.estimate(query, work, twin.seed()),
                    onTwin.estimate(query, work, twin.seed())))
        .toList();
  }

  /** The counts of the default workload that is drawn from the given graph. */
  public List<Counts> ofDrawnQueries(Consumer<String> warnings) {
    Workload workload =
        new GraphWorkloads(inferred.graph(), onReal, twin.seed())
            .next(GraphWorkloads.DEFAULT, warnings);
    return of(workload.queries().stream().map(WorkloadQuery::query).toList());
  }

  /** The number of pairs that one or more edges of a label connect, for the largest labels. */
  public List<Counts> ofClosures() {
    List<Predicate> predicates = inferred.configuration().schema().predicates();
    return of(
        IntStream.range(0, predicates.size())
            .filter(label -> predicates.get(label).inverseOf() == null)
            .boxed()
            .sorted(Comparator.comparingLong(label -> -inferred.edgeCount(label)))
            .limit(MOST_CLOSURES)
            .map(label -> new Step(predicates.get(label).name(), false))
            .map(Probes::closure)
            .toList());
  }

  /** The counts of the queries to which the user had the twin fitted, each for every start. */
  public List<Counts> ofGivenQueries() {
    // Queries that differ only in their starts have become the same.
    Map<Query, Counts> counted = new HashMap<>();
    of(inferred.givenQueries().stream().distinct().toList())
        .forEach(counts -> counted.put(counts.query(), counts));
    return inferred.givenQueries().stream()
        .map(query -> Objects.requireNonNull(counted.get(query)))
        .toList();
  }

  /** The counts of the queries that measure a trait. The twin was fitted to them. */
  public List<Counts> ofTrait(Trait trait) {
    return inferred.hadTrials() || trait != Trait.REACH
        ? of(inferred.probes().getOrDefault(trait, List.of()))
        : ofClosures();
  }
}
