package org.pathmark.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class RunProgressBarTest {
  @Test
  @Timeout(60)
  void keepsWarningsDropsRoutineLinesAndLeavesNoBarBehind() throws InterruptedException {
    StringWriter screen = new StringWriter();
    try (RunProgressBar bar = new RunProgressBar(new PrintWriter(screen, true), 80, "")) {
      bar.advance(
          0.5, "neo4j: warming up on a graph with a name that is far too long for the line");
      bar.routine("a query went well");
      bar.accept("warning: one did not");
      // A frame that was being drawn during the advance may still have the old percentage.
      while (!Pattern.compile("50%.*neo4j: warming up").matcher(screen.toString()).find()) {
        Thread.sleep(20);
      }
    }

    assertThat(screen.toString())
        .contains("\r\033[Kwarning: one did not" + System.lineSeparator())
        .containsPattern("50% \\[=+>? +] +\\(\\d:\\d\\d:\\d\\d / \\d:\\d\\d:\\d\\d left\\)")
        .doesNotContain("went well")
        .endsWith("\r\033[K");
    assertThat(screen.toString().split("\r\033\\[K", -1)).allMatch(line -> line.length() < 80);
  }
}
