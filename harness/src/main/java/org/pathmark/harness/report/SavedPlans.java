package org.pathmark.harness.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Task;

/** Finds the plans in a result folder. */
final class SavedPlans {
  /**
   * A run writes a character that is unsafe in a file's name as a % and four hexadecimal digits.
   */
  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{4})");

  private SavedPlans() {}

  static Optional<String> read(Path folder, Task task) throws IOException {
    GraphKey graph = task.graph();
    Optional<Path> path = Optional.of(folder);
    for (String name :
        List.of(
            "plans",
            task.engine(),
            graph.scenario() + "-" + graph.nodes() + "-" + graph.seed(),
            task.query().workload() + "-" + task.query().query() + ".txt")) {
      path = path.isEmpty() ? path : child(path.get(), name);
    }
    return path.isEmpty()
        ? Optional.empty()
        : Optional.of(new String(Files.readAllBytes(path.get()), UTF_8));
  }

  private static Optional<Path> child(Path folder, String name) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.filter(child -> unescaped(child).equals(name)).findFirst();
    }
  }

  private static String unescaped(Path file) {
    return ESCAPE
        .matcher(file.getFileName().toString())
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
