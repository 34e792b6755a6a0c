package org.pathmark.harness.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs of one round, for which each measured round of a real engine stands in. */
class CliffsTest {
  private static final int TRIALS = 500;

  private final TimeAnalysis analysis = new TimeAnalysis(0.1, 0.03, false, 1);
  private final Random random = new Random(3);
  private MeasuredNoise noise = MeasuredNoise.of("postgres");
  private int queries = noise.queries().size();
  private int repetitions = 5;

  private void use(String name) {
    noise = MeasuredNoise.of(name);
    queries = noise.queries().size();
  }

  @ParameterizedTest
  @CsvSource({"postgres, 5", "neo4j, 5", "postgres-overloaded, 5", "postgres, 1"})
  void twoRealRoundsOfOneEngineRarelyShowASlowerQuery(String engine, int runs) {
    use(engine);
    repetitions = runs;
    int alarms = 0;
    int comparisons = noise.rounds() * (noise.rounds() - 1);
    for (int base = 0; base < noise.rounds(); base++) {
      for (int next = 0; next < noise.rounds(); next++) {
        if (base != next && judge(base, next, query -> 1).stream().anyMatch(CliffsTest::slower)) {
          alarms++;
        }
      }
    }
    assertThat(alarms / (double) comparisons).isLessThanOrEqualTo(0.05);
  }

  @Test
  void norDoTheyShowASlowerWorkload() {
    int alarms = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      List<TimeAnalysis.Judged> judged = judgeAnyRounds(query -> 1);
      boolean alarm = judged.stream().anyMatch(CliffsTest::slower);
      alarm |= analysis.group(judged, 5).verdict().isRegression();
      for (int first = 0; first < queries; first += 6) {
        alarm |= analysis.group(judged.subList(first, first + 6), 5).verdict().isRegression();
      }
      alarms += alarm ? 1 : 0;
    }
    assertThat(alarms).isLessThanOrEqualTo(TRIALS / 20);
  }

  @ParameterizedTest
  @CsvSource({
    "postgres, 10, 1",
    "postgres, 3, 0.9",
    "neo4j, 10, 0.98",
    "postgres-overloaded, 10, 0.9"
  })
  void oneSlowQueryIsCaught(String engine, double factor, double rate) {
    use(engine);
    int caught = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      int slow = random.nextInt(queries);
      caught += slower(judgeAnyRounds(query -> query == slow ? factor : 1).get(slow)) ? 1 : 0;
    }
    assertThat(caught / (double) TRIALS).isGreaterThanOrEqualTo(rate);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "3, 2", "24, 12", "24, 24"})
  void cliffsDoNotHideEachOther(int all, int slow) {
    queries = all;
    List<TimeAnalysis.Judged> judged = judge(4, 5, query -> query < slow ? 20 << query : 1);
    assertThat(judged.subList(0, slow)).allMatch(CliffsTest::slower);
    assertThat(judged.subList(slow, all)).noneMatch(query -> query.change().isConclusive());
  }

  @Test
  void aCliffIsNoNoiseInItsWorkload() {
    List<TimeAnalysis.Judged> judged = judge(4, 5, query -> query == 1 ? 1000 : 1);
    assertThat(analysis.group(judged.subList(0, 6), 5).verdict()).isEqualTo(Verdict.SLOWER);
  }

  @Test
  void aShortSlowSpellIsNoCliff() {
    for (int slow = 0; slow < queries; slow++) {
      int hit = slow;
      assertThat(judge(4, 4, query -> query == hit ? 1.8 : 1)).noneMatch(CliffsTest::slower);
    }
  }

  @ParameterizedTest
  @CsvSource({"1.0, 1.5, SLOWER", "1.3, 1.5, INCONCLUSIVE", "1.3, 2.1, SLOWER", "9, 2.1, SLOWER"})
  void aWorkloadMustRiseBeyondWhatTheMachineDid(double machine, double factor, Verdict verdict) {
    List<TimeAnalysis.Judged> probed =
        judge(4, 4, query -> factor).stream()
            .map(
                query ->
                    new TimeAnalysis.Judged(
                        new Timings.Pair(
                            beside(query.pair().base(), 1), beside(query.pair().next(), machine)),
                        query.change(),
                        query.cliff()))
            .toList();
    assertThat(analysis.group(probed, 5).verdict()).isEqualTo(verdict);
  }

  private static Timings beside(Timings timings, double probeMs) {
    return new Timings(timings.rounds(), List.of(Math.log(probeMs)));
  }

  @Test
  void aQueryMayFallAsItMayRise() {
    assertThat(judge(4, 5, query -> query == 1 ? 0.1 : 1).get(1).change().verdict())
        .isEqualTo(Verdict.FASTER);
  }

  private static boolean slower(TimeAnalysis.Judged query) {
    return query.change().verdict() == Verdict.SLOWER;
  }

  private List<TimeAnalysis.Judged> judgeAnyRounds(IntToDoubleFunction slowdown) {
    int base = random.nextInt(noise.rounds());
    return judge(base, (base + 1 + random.nextInt(noise.rounds() - 1)) % noise.rounds(), slowdown);
  }

  private List<TimeAnalysis.Judged> judge(int base, int next, IntToDoubleFunction slowdown) {
    return analysis.queries(
        IntStream.range(0, queries)
            .mapToObj(
                q ->
                    new Timings.Pair(
                        timings(q, base, 1), timings(q, next, slowdown.applyAsDouble(q))))
            .toList(),
        queries);
  }

  private Timings timings(int query, int round, double factor) {
    return new Timings(List.of(noise.runs(query, round, factor).subList(0, repetitions)));
  }
}
