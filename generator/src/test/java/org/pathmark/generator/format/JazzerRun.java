package org.pathmark.generator.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * Runs Jazzer in a JVM of its own. It counts inputs and not seconds, so a busy machine tests as
 * much. {@code -Dfuzz.runs=5000000 -Dfuzz.seed=0} looks further.
 */
final class JazzerRun {
  private JazzerRun() {}

  /** A failing input is left with the log, in a folder of {@code target/fuzz}. */
  static void assertNoFinding(Class<?> target, String packages, Path corpus)
      throws IOException, InterruptedException {
    Path findings =
        Files.createDirectories(Path.of("target", "fuzz", target.getSimpleName()).toAbsolutePath());
    Path log = findings.resolve("jazzer.log");
    long runs = Long.getLong("fuzz.runs", 5000);
    Process jazzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + target.getName(),
                "--instrumentation_includes=" + packages,
                "--custom_hook_includes=" + packages,
                "-seed=" + Long.getLong("fuzz.seed", 1),
                "-runs=" + runs,
                "-timeout=120",
                corpus.toString())
            .directory(findings.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(jazzer.waitFor(600 + runs / 100, TimeUnit.SECONDS)).as("Jazzer ended").isTrue();
    } finally {
      jazzer.destroyForcibly();
    }
    String output = new String(Files.readAllBytes(log), UTF_8);
    assertThat(jazzer.exitValue())
        .as(output.substring(Math.max(0, output.length() - 8000)))
        .isZero();
    assertThat(output).contains("Done " + runs + " runs");
  }
}
