package org.pathmark.adapter.api;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A command that a suite gives for the user's own server. It runs in the current folder, and what
 * it leaves running is the user's to end.
 *
 * @param key the suite's key that gave it, for messages
 * @param words the program and its arguments
 * @param limit how long it may take
 */
public record UserCommand(String key, List<String> words, Duration limit) {
  private static final Pattern PLACEHOLDER = Pattern.compile("(?<!\\$)\\{(\\w+)}");

  public UserCommand {
    words = List.copyOf(words);
  }

  /**
   * Runs the command, which must end with status 0.
   *
   * @param values each takes the place of {@code {name}}, and is the variable {@code PATHMARK_NAME}
   * @param scratch a folder for the command's output
   */
  public void run(Map<String, String> values, Path scratch) throws EngineException {
    String command = "the " + key + " command";
    // A file, because a server that inherits a pipe would hold it open.
    Path output = scratch.resolve(key + ".out");
    ProcessBuilder builder =
        new ProcessBuilder(fill(values)).redirectErrorStream(true).redirectOutput(output.toFile());
    values.forEach(
        (name, value) ->
            builder.environment().put("PATHMARK_" + name.toUpperCase(Locale.ROOT), value));
    try {
      Files.deleteIfExists(output);
      Process process = builder.start();
      try {
        process.getOutputStream().close();
        if (!process.waitFor(limit.toNanos(), NANOSECONDS)) {
          throw new EngineException(command + " did not end in " + limit.toSeconds() + " s");
        }
      } finally {
        if (process.isAlive()) {
          new ProcessTree(process.toHandle()).kill();
        }
      }
      if (process.exitValue() != 0) {
        String cause = LogExcerpt.of(output, 0).map(line -> ": " + line).orElse("");
        throw new EngineException(command + " exited with " + process.exitValue() + cause);
      }
    } catch (IOException failure) {
      throw new EngineException(command + " failed: " + failure.getMessage(), failure);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new EngineException("interrupted", interrupted);
    }
  }

  private List<String> fill(Map<String, String> values) {
    List<String> filled = new ArrayList<>();
    for (String word : words) {
      boolean script = filled.size() == 2 && String.join(" ", filled).matches("(.*/)?\\w*sh -c");
      filled.add(
          PLACEHOLDER
              .matcher(word)
              .replaceAll(
                  found -> {
                    String value = values.get(found.group(1));
                    return Matcher.quoteReplacement(
                        value == null ? found.group() : script ? quote(value) : value);
                  }));
    }
    return filled;
  }

  /** A value that needs no quotes gets none, so that it also works inside the user's own. */
  private static String quote(String value) {
    return value.matches("[\\w/.:-]+") ? value : "'" + value.replace("'", "'\\''") + "'";
  }
}
