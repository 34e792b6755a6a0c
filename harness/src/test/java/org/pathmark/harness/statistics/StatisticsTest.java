package org.pathmark.harness.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  @Test
  void growthRecoversAPowerLawAndIgnoresEmptyResults() {
    Growth growth =
        Growth.fit(Map.of(10L, 0.0, 100L, 3000.0, 400L, 24_000.0, 900L, 81_000.0)).orElseThrow();
    assertThat(growth.exponent()).isCloseTo(1.5, within(1e-9));
    assertThat(growth.at(10_000)).isCloseTo(3e6, within(1e-3));
    assertThat(Growth.fit(Map.of(10L, 0.0, 100L, 5.0))).isEmpty();
  }

  @Test
  void marginsMatchTheTablesOfStudentsDistribution() {
    // The variance is 2.5, so that of the mean is 0.5.
    Uncertainty five = Uncertainty.ofMean(List.of(1.0, 2.0, 3.0, 4.0, 5.0));
    assertThat(five.margin(0.05)).isCloseTo(2.776 * Math.sqrt(0.5), within(1e-3));
    assertThat(five.plus(five).margin(0.05)).as("8 degrees").isCloseTo(2.306, within(1e-3));
    assertThat(Uncertainty.assumed(4).margin(0.05)).isCloseTo(2 * 1.96, within(1e-3));
  }
}
