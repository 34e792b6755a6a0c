package org.pathmark.harness.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pathmark.adapter.api.Style;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.Protocol.Cold;

class ManifestTest {
  private static Manifest current(long warmUpMs, Style style) {
    Protocol protocol = new Protocol(1000, Cold.RECONNECT, 5, 1, false, true, warmUpMs);
    EngineEntry engine =
        new EngineEntry(
            "postgres",
            "postgres",
            "sql",
            Map.of(),
            Cold.RECONNECT,
            "18",
            Map.of(),
            null,
            style,
            null,
            "planner");
    return new Manifest(
        Manifest.FORMAT,
        "0.2.0",
        "quick",
        "noon",
        null,
        protocol,
        List.of(),
        List.of(),
        List.of(engine),
        Manifest.Machine.current(),
        Manifest.TIMING,
        null);
  }

  @Test
  void namesEachWayInWhichTwoRunsWereTimedDifferently() throws IOException {
    Manifest released =
        Storage.manifest(
            Path.of(
                System.getProperty("pathmark.root"),
                "harness/src/test/resources/results/format-1"));

    assertThat(released.timingDifferences(released)).isEmpty();
    assertThat(current(1000, Style.PLANNED).timingDifferences(current(2000, Style.PLANNED)))
        .isEmpty();
    assertThat(released.timingDifferences(current(1000, Style.DIRECT)))
        .satisfiesExactly(
            line -> assertThat(line).contains("and 0.2.0 translate queries differently"),
            line -> assertThat(line).contains("Only the run begun at noon warmed"),
            line -> assertThat(line).contains("postgres in the direct style"));
  }
}
