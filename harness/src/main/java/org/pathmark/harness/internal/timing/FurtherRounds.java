package org.pathmark.harness.internal.timing;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.pathmark.generator.InputException;
import org.pathmark.harness.compare.Doubts;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.internal.inputs.Inputs.GraphInput;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.suite.Deciding;
import org.pathmark.harness.suite.Suite;

/** Chooses the queries that get rounds beyond the planned ones, and keeps these to their budget. */
public final class FurtherRounds {
  /** Takes one round of the queries at these positions. */
  @FunctionalInterface
  interface Round {
    void run(int round, List<Integer> positions) throws IOException;
  }

  private final Doubts doubts;
  private final int plannedRounds;
  private final Narration narration;
  private double secondsLeft;
  private int graphsLeft;

  /** For a run whose engines, each counted once for each style, number at least two. */
  public FurtherRounds(
      Deciding deciding,
      int plannedRounds,
      List<GraphInput> graphs,
      int engines,
      Narration narration) {
    int queries = graphs.stream().mapToInt(graph -> graph.queries().size()).sum();
    doubts = new Doubts(deciding.threshold(), plannedRounds, queries * (engines - 1));
    this.plannedRounds = plannedRounds;
    this.narration = narration;
    secondsLeft = deciding.budget().toMillis() / 1e3;
    graphsLeft = graphs.size();
  }

  /** Refuses a run that has nothing to compare, or that would not restart its engines. */
  public static void requirePossible(Suite suite, List<ConfiguredEngine> engines) {
    if (engines.stream().mapToInt(engine -> engine.styles().size()).sum() < 2) {
      throw new InputException(
          "further rounds compare engines, so name two, as in --engines old=postgres,new=postgres");
    }
    if (suite.protocol().rounds() < 2) {
      throw new InputException("further rounds need --rounds 2 or more, each on a new process");
    }
  }

  /** Runs rounds on one graph until no doubt is left, or its share of the budget is used. */
  void run(GraphInput graph, List<EngineTimer> timers, Round next) throws IOException {
    double share = secondsLeft / graphsLeft--;
    long start = System.nanoTime();
    double spent = 0;
    double lastRound = 0;
    int round = plannedRounds;
    List<Integer> open =
        inDoubt(IntStream.range(0, graph.queries().size()).boxed().toList(), timers);
    while (!open.isEmpty() && spent + lastRound < share) {
      narration
          .routine()
          .accept("Round " + (round + 1) + ", of the " + open.size() + " inconclusive queries");
      next.run(round++, open);
      // A query that is decided stays so, since its rounds must follow one another.
      open = inDoubt(open, timers);
      lastRound = (System.nanoTime() - start) / 1e9 - spent;
      spent += lastRound;
    }
    secondsLeft -= spent;
    narration
        .notices()
        .accept(
            String.format(
                Locale.ROOT,
                "After %d further rounds on %s, %d of %d queries are inconclusive",
                round - plannedRounds,
                graph.title(),
                open.size(),
                graph.queries().size()));
  }

  private List<Integer> inDoubt(List<Integer> positions, List<EngineTimer> timers) {
    return positions.stream()
        .filter(
            position -> {
              List<List<Sample>> sides =
                  timers.stream().flatMap(one -> one.timedSamples(position).stream()).toList();
              List<Sample> base = sides.get(0);
              return !base.isEmpty()
                  && sides.stream()
                      .skip(1)
                      .anyMatch(other -> !other.isEmpty() && doubts.remain(base, other));
            })
        .toList();
  }
}
