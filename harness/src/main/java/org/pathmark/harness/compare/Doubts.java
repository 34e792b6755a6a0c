package org.pathmark.harness.compare;

import java.util.List;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.statistics.internal.NoiseModel;

/** Tells an interleaved run, while it goes on, whether a query needs a further round. */
public final class Doubts {
  private final TimeAnalysis analysis;
  private final int comparisons;

  /**
   * Judges as {@link Comparison} will once the run has ended.
   *
   * @param threshold the least change that matters, as a fraction
   * @param comparisons how many queries, on all graphs, will share the risk of a false alarm
   */
  public Doubts(double threshold, int plannedRounds, int comparisons) {
    analysis = new TimeAnalysis(threshold, 0, true, plannedRounds);
    this.comparisons = comparisons;
  }

  /** Whether a query with these samples, all of them ok, is still inconclusive. */
  public boolean remain(List<Sample> base, List<Sample> next) {
    Timings.Pair pair = new Timings.Pair(Timings.of(base), Timings.of(next));
    return pair.rounds() < NoiseModel.FEWEST_ROUNDS
        || !analysis.overRounds(pair, TimeAnalysis.riskOfOne(comparisons)).isConclusive();
  }
}
