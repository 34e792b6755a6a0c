package org.pathmark.adapter.api;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LogExcerptTest {
  @Test
  void findsTheInnermostCauseAboveAStackTraceAndARule() {
    String log =
        "java.lang.RuntimeException: import failed\n"
            + "Caused by: java.lang.IllegalArgumentException: no file nodes.csv\n"
            + "\tat a.B.c(B.java:1)\n".repeat(300)
            + "\t... 12 more\n------\n";
    assertThat(LogExcerpt.of(log))
        .contains("Caused by: java.lang.IllegalArgumentException: no file nodes.csv");
  }

  @Test
  void givesTheCauseAndTheLastLine() {
    assertThat(LogExcerpt.of("FATAL:  bad setting\nLOG:  database system is shut down\n"))
        .contains("FATAL:  bad setting … LOG:  database system is shut down");
    assertThat(LogExcerpt.of("#\n#  SIGSEGV (0xb) at pc=0\n# An error report file is saved\n#\n"))
        .hasValueSatisfying(line -> assertThat(line).startsWith("#  SIGSEGV"));
  }

  @Test
  void doesNotBlameAnOldError() {
    assertThat(LogExcerpt.of("ERROR: timeout\n" + "checkpoint\n".repeat(100)))
        .contains("checkpoint");
    assertThat(LogExcerpt.of("\n---\n")).isEmpty();
  }
}
