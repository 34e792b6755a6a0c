package org.pathmark.generator.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs Jazzer in a JVM of its own. It counts inputs and not seconds, so a busy machine tests as
 * much. {@code -Dfuzz.runs=5000000 -Dfuzz.seed=0} looks further.
 */
class FuzzTest {
  @TempDir Path corpus;

  @Test
  void onlyInputErrorsEscapeTheParsers() throws IOException, InterruptedException {
    seed(FuzzTarget.CONFIGURATION, Samples.text("library.xml"), Samples.text("library.yaml"));
    seed(FuzzTarget.QUERIES, Samples.text("loans.xml"), Samples.text("loans.ucrpq"));
    seed(
        FuzzTarget.GRAPH,
        Samples.text("loans.csv"),
        "# edges\n1 a 2\n\"b c\" d 3\n",
        "e_a_20b(1,2).\n");
    // A failing input is left here, with the log.
    Path findings = Files.createDirectories(Path.of("target", "fuzz").toAbsolutePath());
    Path log = findings.resolve("jazzer.log");
    long runs = Long.getLong("fuzz.runs", 40_000);
    Process jazzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + FuzzTarget.class.getName(),
                "--instrumentation_includes=org.pathmark.**",
                "--custom_hook_includes=org.pathmark.**",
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

  private void seed(byte kind, String... texts) throws IOException {
    for (int i = 0; i < texts.length; i++) {
      Files.writeString(corpus.resolve(kind + "-" + i), (char) kind + texts[i]);
    }
  }
}
