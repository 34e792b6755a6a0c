package org.pathmark.harness.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Changes the files of a made-up run. */
public final class EditedRuns {
  private EditedRuns() {}

  /** Replaces the first match of a pattern, which must have one. */
  public static void edit(Path file, String pattern, String replacement) throws IOException {
    String text = Files.readString(file);
    assertThat(text).containsPattern(pattern);
    Files.writeString(file, text.replaceFirst(pattern, replacement));
  }

  /** Gives the query at this place a formula of one label, and a name unless that is null. */
  public static void ask(Path run, int query, String label, @Nullable String name)
      throws IOException {
    edit(
        run.resolve("inputs/queries.json"),
        "(?s)(\"query\" : " + query + "\\s.*?\"formula\" : )[^\\n]*(.*?\"name\" : )null",
        "$1\"(?x) <- (?x, " + label + ", ?y)\",$2" + (name == null ? "null" : '"' + name + '"'));
  }
}
