package org.pathmark.harness.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TrimmedMeansTest {
  @Test
  void dropsTheFastestAndSlowestOfFiveRuns() {
    // 2 and 90 go: (4 + 5 + 12) / 3.
    assertThat(TrimmedMeans.ofRuns(List.of(12.0, 90.0, 4.0, 2.0, 5.0))).isEqualTo(7.0);
    // One of two equal extremes goes: (1 + 4 + 7) / 3.
    assertThat(TrimmedMeans.ofRuns(List.of(1.0, 1.0, 4.0, 7.0, 7.0))).isEqualTo(4.0);
  }

  @Test
  void keepsAllOfOneOrTwoRuns() {
    assertThat(TrimmedMeans.ofRuns(List.of(3.0))).isEqualTo(3.0);
    assertThat(TrimmedMeans.ofRuns(List.of(3.0, 8.0))).isEqualTo(5.5);
  }

  @Test
  void dropsTheTwoOfTenFarthestFromTheMeanEvenOnOneSide() {
    // The mean is 33.6, so 100 and 200 go, and not 1: 36 / 8.
    assertThat(TrimmedMeans.ofClass(List.of(1.0, 2.0, 100.0, 3.0, 4.0, 5.0, 200.0, 6.0, 7.0, 8.0)))
        .isEqualTo(4.5);
  }

  @Test
  void dropsAFifthRoundedDownAtOtherSizes() {
    assertThat(TrimmedMeans.ofClass(List.of(1.0, 2.0, 3.0, 94.0))).isEqualTo(25.0);
    // The mean is 45, so 1 goes: 404 / 8.
    assertThat(TrimmedMeans.ofClass(List.of(1.0, 47.0, 48.0, 49.0, 50.0, 51.0, 52.0, 53.0, 54.0)))
        .isEqualTo(50.5);
  }

  @Test
  void keepsTheSlowerOfTwoThatLieEquallyFar() {
    assertThat(TrimmedMeans.ofClass(List.of(5.0, 4.0, 3.0, 2.0, 1.0))).isEqualTo(3.5);
    assertThat(TrimmedMeans.ofClass(List.of(1.0, 2.0, 3.0, 4.0, 5.0))).isEqualTo(3.5);
  }
}
