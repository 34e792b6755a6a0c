package org.pathmark.harness.hunt;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Style;
import org.pathmark.harness.suite.EngineSpec;

/** A {@code hunt} command, as a line for a POSIX shell. */
final class CommandText {
  private final StringJoiner line = new StringJoiner(" ").add("pathmark").add("hunt");

  /**
   * Starts the command for one engine.
   *
   * @param suite the name or file of the suite that may define the engine, if any
   */
  CommandText(@Nullable String suite, EngineSpec engine, long suiteMemory, List<Style> styles) {
    boolean plain = engine.equals(EngineSpec.parse(flag(engine)));
    if (suite != null && !plain) {
      line.add(quoted(Files.exists(Path.of(suite)) ? absolute(Path.of(suite)) : suite));
    }
    add("--engines", suite != null && !plain ? engine.name() : flag(engine));
    add("--style", styles.size() > 1 ? "both" : styles.get(0).label());
    long memory = Objects.requireNonNullElse(engine.memory(), suiteMemory);
    if (memory != EngineSettings.DEFAULT_MEMORY) {
      add("--memory", (memory >> 20) + "M");
    }
  }

  /** The engine as {@code --engines} takes it, which leaves out whatever only a suite can say. */
  private static String flag(EngineSpec engine) {
    String what =
        engine.url() != null
            ? engine.url()
            : engine.kind() + (engine.version() == null ? "" : "@" + engine.version());
    return engine.name().equals(what) ? what : engine.name() + "=" + what;
  }

  private static String absolute(Path path) {
    return path.toAbsolutePath().normalize().toString();
  }

  /** Adds a flag, unless its value is null. */
  CommandText add(String flag, @Nullable Object value) {
    if (value != null) {
      String word = value.toString();
      // A value that starts with a hyphen could be taken for the next flag.
      line.add(flag + (word.startsWith("-") ? "=" : " ") + quoted(word));
    }
    return this;
  }

  private static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  @Override
  public String toString() {
    return line.toString();
  }
}
