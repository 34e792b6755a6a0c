package org.pathmark.harness.hunt;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.generator.query.Query;
import org.pathmark.harness.hunt.FailingCase.State;

/**
 * Shrinks one failure, by taking any simpler case that fails in the same way until there is none.
 *
 * <p>A simpler query is tried on the graph that the engine holds. A simpler graph needs a load,
 * which takes seconds, so graphs are tried in a {@link Batch} and the result is then confirmed
 * alone. Where batches prove to mislead, each graph gets a load of its own.
 */
final class Shrinker {
  private static final int MOST_CASES_IN_BATCH = 40;
  private static final int MOST_EDGES_IN_BATCH = 20_000;
  private static final int MOST_NODES_FOR_OTHER_CONSTANTS = 6;

  private final Checker checker;
  private final BooleanSupplier late;
  private final Consumer<String> warnings;
  private Case best;
  private Check failure;
  private boolean batching = true;

  /** Takes a failure on the graph that the checker holds. */
  Shrinker(
      Checker checker, Case found, Check failure, BooleanSupplier late, Consumer<String> warnings) {
    this.checker = checker;
    this.best = found;
    this.failure = failure;
    this.late = late;
    this.warnings = warnings;
  }

  /** The simplest failing query so far. */
  Query query() {
    return best.query();
  }

  /** Simplifies the query without a load, and tells whether it changed. */
  boolean shrinkQuery() throws EngineException, IOException {
    Query before = best.query();
    Set<Query> tried = new HashSet<>();
    Iterator<Query> candidates = simplerQueries().iterator();
    while (candidates.hasNext() && !late.getAsBoolean()) {
      Query candidate = candidates.next();
      if (tried.add(candidate) && accept(best.with(candidate))) {
        candidates = simplerQueries().iterator();
      }
    }
    return !best.query().equals(before);
  }

  /** A shorter path from a constant may have to start at another node to meet the same fault. */
  private List<Query> simplerQueries() {
    List<Query> simpler = SmallerQueries.of(best.query());
    List<Query> all = new ArrayList<>(simpler);
    if (best.edges().size() <= MOST_NODES_FOR_OTHER_CONSTANTS) {
      int weight = SmallerQueries.weight(best.query());
      for (Query query : simpler) {
        if (QueryParts.constants(query).size() == 1 && SmallerQueries.weight(query) < weight) {
          best.nodes().forEach(node -> all.add(query.mapConstants(unused -> node)));
        }
      }
    }
    return all;
  }

  /** Shrinks the graph and the query in turns. The engine holds some other graph afterwards. */
  FailingCase shrink() throws IOException {
    try {
      while (true) {
        if (!(batching ? shrinkGraphInBatches() : shrinkGraphAlone())) {
          return new FailingCase(best.numbered(), List.of(failure), State.NOT_REPEATED);
        }
        Case confirmed = best;
        if (!shrinkQuery()) {
          State state = late.getAsBoolean() ? State.UNFINISHED : State.SHRUNK;
          return new FailingCase(confirmed.numbered(), inEveryForm(), state);
        }
      }
    } catch (EngineException broken) {
      warnings.accept("could not go on shrinking: " + broken.getMessage());
      return new FailingCase(best.numbered(), List.of(failure), State.UNFINISHED);
    }
  }

  /** Tells whether the best case failed on a new engine, which then still holds it. */
  private boolean shrinkGraphInBatches() throws EngineException, IOException {
    Deque<Case> hints = new ArrayDeque<>(List.of(best));
    Optional<Case> next = firstFailingInBatches(best);
    while (next.isPresent()) {
      hints.push(next.get());
      next = firstFailingInBatches(next.get());
    }
    if (batching && acceptAlone(hints.element().withPlainNames())) {
      return true;
    }
    batching = false;
    // The last hint is the best case itself. The smallest other one that holds saves some loads.
    hints.removeLast();
    while (!hints.isEmpty() && !late.getAsBoolean()) {
      if (acceptAlone(hints.pop())) {
        return shrinkGraphAlone();
      }
    }
    return acceptAlone(best) && shrinkGraphAlone();
  }

  private Optional<Case> firstFailingInBatches(Case current) throws EngineException, IOException {
    Iterator<Supplier<Case>> candidates = SmallerGraphs.of(current, true).iterator();
    while (candidates.hasNext() && !late.getAsBoolean()) {
      List<Case> cases = new ArrayList<>();
      int edges = 0;
      while (candidates.hasNext()
          && cases.size() < MOST_CASES_IN_BATCH
          && edges < MOST_EDGES_IN_BATCH) {
        Case candidate = candidates.next().get();
        if (!cases.contains(candidate)) {
          cases.add(candidate);
          edges += candidate.edges().size();
        }
      }
      // If not even the current case fails in a batch, then the batch hides the fault.
      boolean control = !candidates.hasNext() && current.edges().size() < MOST_EDGES_IN_BATCH;
      if (control) {
        cases.add(current);
      }
      Batch batch = Batch.of(cases);
      checker.load(batch.edges());
      for (int i = 0; i < cases.size() && !late.getAsBoolean(); i++) {
        if (checker.failsLike(failure, batch.queries().get(i)).isPresent()) {
          return Optional.of(cases.get(i)).filter(found -> !found.equals(current));
        }
      }
      batching = !control;
    }
    return Optional.empty();
  }

  /** Tells whether the best case failed on a new engine, which then still holds it. */
  private boolean shrinkGraphAlone() throws EngineException, IOException {
    Set<Case> tried = new HashSet<>();
    Iterator<Supplier<Case>> candidates = SmallerGraphs.of(best, false).iterator();
    while (candidates.hasNext() && !late.getAsBoolean()) {
      Case candidate = candidates.next().get();
      // Subgraphs that differ only in the names of their nodes are the same to the engine.
      boolean fresh =
          candidate.edges().size() > MOST_CASES_IN_BATCH || tried.add(candidate.numbered());
      if (fresh && acceptAlone(candidate)) {
        candidates = SmallerGraphs.of(best, false).iterator();
      }
    }
    return acceptAlone(best.withPlainNames()) || acceptAlone(best);
  }

  private boolean acceptAlone(Case candidate) throws EngineException, IOException {
    checker.load(candidate.edges());
    return accept(candidate);
  }

  /** Makes a case the best one if it fails. The engine must hold its graph. */
  private boolean accept(Case candidate) throws EngineException, IOException {
    Optional<Check> check = checker.failsLike(failure, candidate.query());
    if (check.isPresent()) {
      best = candidate;
      failure = check.get();
    }
    return check.isPresent();
  }

  private List<Check> inEveryForm() throws EngineException, IOException {
    List<Check> checks = new ArrayList<>(List.of(failure));
    for (String form : checker.engine().forms(best.query())) {
      if (!form.equals(failure.form())) {
        checks.add(checker.check(best.query(), form, failure.expected()));
      }
    }
    return checks;
  }
}
