package org.pathmark.harness.output.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A command of Pathmark, as a line that a POSIX shell splits into just the words it was given. */
public final class ShellCommand {
  private final StringJoiner line = new StringJoiner(" ").add("pathmark");

  /** Starts the line with a command such as {@code run}. */
  public ShellCommand(String command) {
    line.add(command);
  }

  /** Adds words as they are. */
  public ShellCommand words(List<String> words) {
    words.forEach(word -> line.add(quoted(word)));
    return this;
  }

  /** Adds an argument that starts with a path, so that it cannot be taken for a flag. */
  public ShellCommand path(Object path) {
    String word = path.toString();
    return words(List.of(word.startsWith("-") ? "./" + word : word));
  }

  /** Adds a flag, unless its value is null. */
  public ShellCommand add(String flag, @Nullable Object value) {
    if (value != null) {
      String word = value.toString();
      // A value that starts with a hyphen could be taken for the next flag.
      line.add(flag + (word.startsWith("-") ? "=" : " ") + quoted(word));
    }
    return this;
  }

  /** Adds a flag whose value is a fraction, written as a percentage. */
  public ShellCommand percent(String flag, double fraction) {
    BigDecimal percent = BigDecimal.valueOf(fraction).movePointRight(2).round(new MathContext(9));
    return add(flag, percent.stripTrailingZeros().toPlainString() + "%");
  }

  private static String quoted(String word) {
    return word.matches("(?!=)[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  @Override
  public String toString() {
    return line.toString();
  }
}
