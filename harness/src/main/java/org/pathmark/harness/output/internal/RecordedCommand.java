package org.pathmark.harness.output.internal;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The arguments that began a run, apart from its folder, kept in its folder so that another command
 * can say how to repeat it. Each flag is one word with its value, as in {@code --rounds=3}.
 */
public final class RecordedCommand {
  private static final String FILE = "inputs/command.json";

  private RecordedCommand() {}

  /** Saves them in a result folder. */
  public static void write(Path folder, List<String> words) throws IOException {
    OutputFiles.write(folder.resolve(FILE), new ObjectMapper().writeValueAsString(words) + "\n");
  }

  /** The saved words, unless one of the first two releases or another program made the run. */
  public static Optional<List<String>> read(Path folder) {
    try {
      String[] words = new ObjectMapper().readValue(folder.resolve(FILE).toFile(), String[].class);
      return Optional.ofNullable(words)
          .map(all -> Stream.of(all).filter(Objects::nonNull).toList());
    } catch (IOException unreadable) {
      // The words serve only as advice, which a comparison can do without.
      return Optional.empty();
    }
  }
}
