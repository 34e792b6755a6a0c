package org.pathmark.harness.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pathmark.harness.statistics.Moments;
import org.pathmark.harness.statistics.Uncertainty;

/** An interleaved run that gives a query one more round for as long as it is inconclusive. */
class FurtherRoundsTest {
  private static final int PLANNED = 6;
  private static final int MOST = 60;
  private static final int QUERIES = 24;
  private static final int TRIALS = 240;

  private final Random random = new Random(5);
  private final MeasuredNoise noise = MeasuredNoise.of("postgres");
  private final TimeAnalysis analysis = new TimeAnalysis(0.05, 0.03, true, PLANNED);

  @Test
  void theSequenceKeepsItsRiskWhereStudentsIntervalDoesNot() {
    int sequenceMisses = 0;
    int studentMisses = 0;
    double[] student = new double[MOST + 1];
    for (int n = 3; n <= MOST; n++) {
      student[n] = Uncertainty.ofMean(1, n).margin(0.1);
    }
    for (int trial = 0; trial < 1000; trial++) {
      List<Double> values = new ArrayList<>(List.of(random.nextGaussian(), random.nextGaussian()));
      boolean sequenceMissed = false;
      boolean studentMissed = false;
      while (values.size() < MOST) {
        values.add(random.nextGaussian());
        double error = Math.abs(Moments.mean(values));
        sequenceMissed |= error > ConfidenceSequence.margin(values, 0.1);
        studentMissed |= error > student[values.size()] * Math.sqrt(Moments.variance(values));
      }
      sequenceMisses += sequenceMissed ? 1 : 0;
      studentMisses += studentMissed ? 1 : 0;
    }
    assertThat(sequenceMisses).isBetween(30, 100);
    assertThat(studentMisses).isGreaterThan(300);
  }

  @Test
  void lookingAgainAndAgainRaisesNoFalseAlarms() {
    assertThat(IntStream.range(0, 20 * QUERIES).mapToObj(trial -> verdict(trial % QUERIES, 1)))
        .as("the verdicts of 20 runs")
        .filteredOn(Verdict::isRegression)
        .hasSizeLessThanOrEqualTo(1);
  }

  /** Queries of a millisecond or two vary by a quarter from round to round, and need far more. */
  @Test
  void aQueryOfAFewMillisecondsThatIsATenthSlowerIsDecided() {
    int[] slowEnough =
        IntStream.range(0, QUERIES)
            .filter(query -> Moments.median(noise.runs(query, 5, 1)) > 3)
            .toArray();
    List<Verdict> verdicts =
        IntStream.range(0, TRIALS)
            .mapToObj(trial -> verdict(slowEnough[trial % slowEnough.length], 1.1))
            .toList();
    assertThat(verdicts).doesNotContain(Verdict.UNCHANGED, Verdict.FASTER);
    assertThat(verdicts).filteredOn(Verdict::isRegression).hasSizeGreaterThan(TRIALS * 9 / 10);
  }

  @Test
  void anEngineThatIsATenthSlowerFailsTheGate() {
    int caught = 0;
    for (int trial = 0; trial < 20; trial++) {
      boolean shown = false;
      for (int query = 0; query < QUERIES && !shown; query++) {
        shown = verdict(query, 1.1, 20).isRegression();
      }
      caught += shown ? 1 : 0;
    }
    assertThat(caught).isEqualTo(20);
  }

  private Verdict verdict(int query, double slowdown) {
    return verdict(query, slowdown, MOST);
  }

  private Verdict verdict(int query, double slowdown, int budget) {
    List<List<Double>> base = new ArrayList<>();
    List<List<Double>> next = new ArrayList<>();
    Verdict verdict = Verdict.INCONCLUSIVE;
    while (verdict == Verdict.INCONCLUSIVE && base.size() < budget) {
      // Two different rounds, since equal times on both sides would understate the noise.
      int round = random.nextInt(noise.rounds());
      int other = (round + 1 + random.nextInt(noise.rounds() - 1)) % noise.rounds();
      base.add(noise.runs(query, round, 1));
      next.add(noise.runs(query, other, slowdown));
      if (base.size() >= PLANNED) {
        Timings.Pair pair = new Timings.Pair(new Timings(base), new Timings(next));
        verdict = analysis.overRounds(pair, TimeAnalysis.riskOfOne(QUERIES)).verdict();
      }
    }
    return verdict;
  }
}
