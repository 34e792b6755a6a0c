package org.pathmark.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example in docs/library.md compiles against the public API and prints what the page says. */
class LibraryExampleTest {
  @Test
  void theDocumentedExampleRuns(@TempDir Path folder) throws Exception {
    String page =
        Files.readString(Path.of(System.getProperty("pathmark.root"), "docs", "library.md"));
    Path source = Files.writeString(folder.resolve("Example.java"), block(page, "java"));
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                source.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(java.waitFor()).as(output).isZero();
    assertThat(output).isEqualToNormalizingNewlines(block(page, "text"));
  }

  private static String block(String page, String language) {
    int start = page.indexOf('\n', page.indexOf("```" + language)) + 1;
    return page.substring(start, page.indexOf("```", start));
  }
}
