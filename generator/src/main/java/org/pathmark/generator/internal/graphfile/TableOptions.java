package org.pathmark.generator.internal.graphfile;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Words;

/** What the user said of the tables of a graph, with null for what was left to the files. */
public record TableOptions(
    @Nullable GivenColumns columns,
    @Nullable String label,
    @Nullable Boolean header,
    @Nullable Separator separator) {
  static final TableOptions NONE = new TableOptions(null, null, null, null);

  /** The options as the user typed them. Those that make no sense are an input error. */
  public static TableOptions parse(
      @Nullable String columns,
      @Nullable String label,
      @Nullable Boolean header,
      @Nullable String separator) {
    if (label != null && label.isEmpty()) {
      throw new InputException("--label is empty");
    }
    GivenColumns given =
        parse("--columns", columns, text -> checked(GivenColumns.parse(text), label, header));
    return new TableOptions(
        given, label, header, parse("--separator", separator, Separator::parse));
  }

  private static <T> @Nullable T parse(
      String flag, @Nullable String text, Function<String, T> parser) {
    if (text == null) {
      return null;
    }
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException refused) {
      throw new InputException(
          flag + " " + Words.show(text) + ": " + refused.getMessage(), refused);
    }
  }

  private static GivenColumns checked(
      GivenColumns given, @Nullable String label, @Nullable Boolean header) {
    if (given.roles().hasLabel() && label != null) {
      throw new IllegalArgumentException("one is the label, so --label cannot give it too");
    }
    if (given.needsHeader() && Boolean.FALSE.equals(header)) {
      throw new IllegalArgumentException(
          "with --no-header the columns have no names; number them, as in source=1,target=2");
    }
    return given;
  }

  boolean saysHeader() {
    return Boolean.TRUE.equals(header);
  }

  boolean saysNoHeader() {
    return Boolean.FALSE.equals(header);
  }

  /** Whether the user said how the lines are to be split or which come first. */
  boolean describesLines() {
    return header != null || separator != null;
  }

  boolean describesTable() {
    return columns != null || describesLines();
  }

  /** The options for a table whose format fixes its separator and gives it a header. */
  TableOptions withHeader(Separator fixed) {
    return new TableOptions(columns, label, true, fixed);
  }
}
