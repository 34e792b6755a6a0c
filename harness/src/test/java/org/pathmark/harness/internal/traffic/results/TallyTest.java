package org.pathmark.harness.internal.traffic.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TallyTest {
  private static final long MS = 1_000_000;

  @ParameterizedTest
  @CsvSource({
    "99, 1000, 10, HOLDS",
    "99, 1000, 11, MISSES",
    "99, 298, 0, UNDECIDED",
    "99, 299, 0, HOLDS",
    "99, 10, 2, UNDECIDED",
    "99, 10, 3, MISSES",
    "99.9, 10000, 10, HOLDS",
    "99.9, 10000, 11, MISSES"
  })
  void theVerdictNeedsEnoughRequestsEitherWay(
      double percentile, long requests, long late, Verdict verdict) {
    assertThat(new Objective(percentile, 200).judge(requests, late)).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"TIMEOUT, 900", "SKIPPED, 900", "ERROR, 1"})
  void aRequestWithoutAnAnswerIsLateAndAnErrorHasNoTime(Ending ending, double p99) {
    Tally tally = new Tally("", Duration.ofSeconds(1), new Objective(99, 5000));
    for (int i = 0; i < 1000; i++) {
      tally.add(i < 950 ? Ending.RIGHT : ending, 0, 0, i < 950 ? MS : 900 * MS);
    }

    Row row = tally.row(1000 * MS, false);

    assertThat(row.verdict()).isEqualTo(Verdict.MISSES);
    assertThat(row.perSecond()).isEqualTo(950);
    assertThat(row.response().p99()).isBetween(p99, p99 * 1.001);
    assertThat(row.response().p999()).isNull();
  }
}
