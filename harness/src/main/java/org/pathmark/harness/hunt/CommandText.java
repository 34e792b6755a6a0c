package org.pathmark.harness.hunt;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.harness.output.internal.ShellCommand;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.suite.EngineSpec;

/** A {@code hunt} command, as a line for a POSIX shell. */
final class CommandText {
  private static final long MEBIBYTE = 1L << 20;

  private final ShellCommand line = new ShellCommand("hunt");
  private String caveat = "";

  /**
   * Starts the command for one engine.
   *
   * @param suite the name or file of the suite that may define the engine, if any
   */
  CommandText(@Nullable String suite, EngineSpec engine, long suiteMemory, List<Style> styles) {
    Optional<String> flag = flag(engine);
    if (flag.isEmpty() && suite != null) {
      line.path(Path.of(suite).toAbsolutePath().normalize());
    } else if (flag.isEmpty()) {
      caveat = " # after hunt, name the suite file that defines this engine";
    }
    add("--engines", flag.orElse(engine.name()));
    add(
        "--style",
        styles.contains(Style.BEST) ? "best" : styles.size() > 1 ? "both" : styles.get(0).label());
    long memory = Objects.requireNonNullElse(engine.memory(), suiteMemory);
    // Beside a suite even the default is spelled out, since a flag may have overridden the suite.
    if (memory != EngineSettings.DEFAULT_MEMORY || flag.isEmpty()) {
      add("--memory", amount(memory));
    }
  }

  /**
   * The engine as {@code --engines} takes it, unless it has something that only a suite can say.
   */
  private static Optional<String> flag(EngineSpec engine) {
    Object build = engine.home() != null ? engine.home().toAbsolutePath() : engine.version();
    String what =
        engine.url() != null ? engine.url() : engine.kind() + (build == null ? "" : "@" + build);
    String flag = engine.name().equals(what) ? what : engine.name() + "=" + what;
    // Memory and style have flags of their own.
    EngineSpec bare =
        new EngineSpec(
            engine.name(),
            engine.kind(),
            engine.version(),
            engine.url(),
            engine.image(),
            engine.restart(),
            null,
            engine.settings(),
            null,
            engine.home(),
            engine.java(),
            engine.load(),
            engine.clearCache());
    try {
      return Optional.of(flag).filter(text -> EngineSpec.parseList(text).equals(List.of(bare)));
    } catch (InputException noFlag) {
      return Optional.empty();
    }
  }

  /** Bytes in the unit that gives them exactly, if they came from a flag or a suite. */
  private static String amount(long bytes) {
    for (int power = 0; power < 3; power++) {
      BigDecimal unit = BigDecimal.valueOf(MEBIBYTE << (10 * power));
      BigDecimal number = BigDecimal.valueOf(bytes).divide(unit, 2, RoundingMode.HALF_UP);
      if (number.multiply(unit).longValue() == bytes && number.longValue() < 1_000_000) {
        return number.stripTrailingZeros().toPlainString() + "MGT".charAt(power);
      }
    }
    return bytes / MEBIBYTE + "M";
  }

  /** Adds the limit on a query and what it returns, which may both decide whether it fails. */
  CommandText asking(Duration timeout, Protocol.Returns returns) {
    long millis = timeout.toMillis();
    return add("--timeout", millis % 1000 == 0 ? millis / 1000 + "s" : millis + "ms")
        .add("--returns", returns.name().toLowerCase(Locale.ROOT));
  }

  /** Adds a graph's file, and how it was read. */
  void graph(Path file, GraphFiles.Options options) {
    add("--graph", file).add("--columns", options.columns()).add("--label", options.label());
    add("--separator", options.separator());
    if (options.header() != null) {
      line.words(List.of(options.header() ? "--header" : "--no-header"));
    }
  }

  /** Adds a flag, unless its value is null. */
  CommandText add(String flag, @Nullable Object value) {
    line.add(flag, value);
    return this;
  }

  @Override
  public String toString() {
    return line + caveat;
  }
}
