package org.pathmark.generator.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.graph.Graph;

/**
 * Spells files, flags and edges in one line each. A backslash and n ends a line, and ^ is a tab.
 */
final class TableCases {
  private TableCases() {}

  /** Writes files given as {@code NAME < TEXT & NAME < TEXT}, and returns the last. */
  static Path write(Path folder, String files) throws IOException {
    Path path = folder;
    for (String file : files.split(" & ", -1)) {
      String[] parts = file.split(" < ", 2);
      path = folder.resolve(parts[0]);
      Files.createDirectories(path.getParent());
      Files.writeString(path, parts[1].replace('^', '\t').replace("\\n", "\n") + "\n");
    }
    return path;
  }

  /** The options that these flags of the command line give. */
  static GraphFiles.Options options(@Nullable String flags) {
    List<String> words = List.of(String.valueOf(flags).split(" ", -1));
    boolean said = words.contains("--header") || words.contains("--no-header");
    return new GraphFiles.Options(
        value(words, "--columns"),
        null,
        said ? words.contains("--header") : null,
        value(words, "--separator"));
  }

  private static @Nullable String value(List<String> words, String flag) {
    return words.contains(flag) ? words.get(words.indexOf(flag) + 1) : null;
  }

  static void assertEdges(Graph graph, String expected) throws IOException {
    assertThat(Samples.edges(graph))
        .map(edge -> String.join(" ", edge))
        .containsExactlyInAnyOrder(expected.split(", "));
  }
}
