package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;

/** The first lines of a table, from which its layout is worked out. */
final class TableSample {
  static final int LINES = 200;

  /** How far to look where the first lines are nearly all comments. */
  private static final int LINES_AFTER_COMMENTS = 5000;

  record Row(Place place, List<String> fields) {
    /** The values of some rows in one column. */
    static List<String> column(List<Row> rows, int column) {
      return rows.stream().map(row -> row.field(column)).toList();
    }

    /** The field in a column, which is empty where the row ends before it. */
    String field(int column) {
      return column < fields.size() ? fields.get(column) : "";
    }

    boolean isNumber(int column) {
      return !field(column).isEmpty() && field(column).chars().allMatch(Character::isDigit);
    }

    /** Whether it has just so many fields, each a number that a long can hold. */
    boolean isNumbers(int count) {
      return fields.size() == count && fields.stream().allMatch(f -> f.matches("[0-9]{1,18}"));
    }

    long number(int column) {
      return Long.parseLong(fields.get(column));
    }

    /** Whether there are other rows and none has any of its fields, as is so for a header. */
    boolean standsApart(List<Row> others) {
      return !others.isEmpty()
          && others.stream().allMatch(row -> Collections.disjoint(row.fields, fields));
    }
  }

  private final String file;
  private final List<Lines.Line> lines;
  private final boolean whole;
  private final boolean text;

  /** The separator that the user gave or the file announces, or else all that it may have. */
  private final List<Separator> separators;

  private final long start;
  private final Map<Separator, List<Row>> rows = new HashMap<>();

  private TableSample(
      String file,
      List<Lines.Line> lines,
      boolean whole,
      boolean text,
      List<Separator> separators,
      long start) {
    this.file = file;
    this.lines = lines;
    this.whole = whole;
    this.text = text;
    this.separators = separators;
    this.start = start;
  }

  static TableSample of(Lines source, @Nullable Separator given) throws IOException {
    List<Lines.Line> lines = source.peek(LINES);
    if (lines.stream().filter(line -> !TableLayout.isBlankOrComment(line.text())).count() < 5) {
      lines = source.peek(LINES_AFTER_COMMENTS);
    }
    Optional<Separator> announced =
        lines.stream().findFirst().flatMap(line -> Separator.announced(line.text()));
    List<Separator> separators =
        Optional.ofNullable(given).or(() -> announced).map(List::of).orElse(Separator.DETECTED);
    return new TableSample(source.file(), lines, source.isExhausted(), true, separators, 0)
        .after(announced.isPresent() ? 1 : 0);
  }

  /** The sample of a file that is no text, from its names and first records spelled as CSV. */
  static TableSample ofRecords(String file, List<Lines.Line> lines, boolean whole) {
    return new TableSample(file, lines, whole, false, List.of(Separator.COMMA), 0);
  }

  String file() {
    return file;
  }

  /** Whether the file is text, and so may have titles or lack a header. */
  boolean isText() {
    return text;
  }

  /** The number of lines of the file before those of the sample. */
  long start() {
    return start;
  }

  /** The first line of the sample. */
  Place top() {
    return new Place(file, start + 1);
  }

  List<Separator> separators() {
    return separators;
  }

  /** The comments with a # above the first row, without that sign. */
  List<Lines.Line> comments() {
    return lines.stream()
        .takeWhile(line -> TableLayout.isBlankOrComment(line.text()))
        .filter(line -> Words.trim(line.text()).startsWith("#"))
        .map(line -> new Lines.Line(line.place(), Words.trim(line.text()).substring(1)))
        .toList();
  }

  /** The fields of the line with that number, or none where it is not in the sample. */
  List<String> fieldsAt(long number, Separator separator) {
    return lines.stream()
        .filter(line -> line.place().line() == number)
        .findFirst()
        .map(line -> separator.fields(line.text()))
        .orElse(List.of());
  }

  List<Lines.Line> lines() {
    return lines;
  }

  /** Whether the file has no more lines. */
  boolean whole() {
    return whole;
  }

  /** The sample without the lines up to that number. */
  TableSample after(long line) {
    return new TableSample(
        file,
        lines.stream().filter(each -> each.place().line() > line).toList(),
        whole,
        text,
        separators,
        Math.max(start, line));
  }

  List<Row> rows(Separator separator) {
    return rows.computeIfAbsent(separator, this::split);
  }

  private List<Row> split(Separator separator) {
    return lines.stream()
        .filter(line -> !TableLayout.isBlankOrComment(line.text()))
        .map(line -> new Row(line.place(), separator.fields(line.text())))
        .filter(row -> !row.fields().isEmpty())
        .toList();
  }

  /**
   * The separator that makes three fields of the most lines, or else two of more of them, unless
   * another makes a wide table of as many.
   */
  Separator separator(String extension) {
    Separator three = separator(extension, width -> width == 3);
    long threes = count(three, width -> width == 3);
    // A title or a faulty line may happen to have three fields, so nearly all must have two.
    Separator narrow =
        separators.stream()
            .filter(each -> count(each, width -> width == 2) > threes)
            .filter(each -> 4 * count(each, width -> width == 2) >= 3L * rows(each).size())
            .findFirst()
            .orElse(three);
    long fitting = count(narrow, width -> width > 1);
    // Any text may hold spaces, so they yield to a sign that splits as many lines.
    long needed = narrow == Separator.SPACE ? Math.max(1, fitting) : fitting + 1;
    return separators.stream()
        .filter(each -> each != Separator.SPACE && count(each, width -> width > 3) >= needed)
        .findFirst()
        .orElse(narrow);
  }

  /** The separator that splits the most lines, for a table that may not be one of edges. */
  Separator likeliestSeparator() {
    return Collections.max(
        separators, Comparator.comparingLong(each -> count(each, width -> width > 1)));
  }

  /** The separator that gives the most lines a number of fields that is accepted. */
  Separator separator(String extension, IntPredicate accepted) {
    Separator present =
        separators.stream()
            .filter(each -> count(each, width -> width > 1) > 0)
            .findFirst()
            .orElse(separators.get(separators.size() - 1));
    List<Separator> candidates = new ArrayList<>(separators);
    if (Set.of("csv", "tsv").contains(extension) && present != Separator.SPACE) {
      candidates.remove(Separator.SPACE);
    }
    long most = candidates.stream().mapToLong(each -> count(each, accepted)).max().orElse(0);
    if (most == 0) {
      // Nothing fits, so the choice only shapes the error to come.
      return present;
    }
    List<Separator> best =
        candidates.stream().filter(each -> count(each, accepted) == most).toList();
    if (best.size() > 1 && best.get(0) != Separator.TAB) {
      Question question = new Question(this, best.get(0));
      best.forEach(
          each ->
              question.offer(
                  each.flag(), "for rows such as " + Words.showAll(rows(each).get(0).fields())));
      throw question.ask(
          "the fields could be separated by "
              + best.get(0).label()
              + " or by "
              + best.get(1).label());
    }
    return best.get(0);
  }

  /** Whether these columns leave no doubt that this is the separator. */
  boolean tellsSeparator(Separator separator, Columns columns) {
    return separators.stream()
        .allMatch(
            other ->
                other == separator
                    || count(other, columns::fits) < count(separator, columns::fits)
                    || (separator == Separator.TAB
                        && count(other, columns::fits) == count(separator, columns::fits)));
  }

  /**
   * Two or three, whichever more rows have, unless most rows are wider; then the commonest width.
   */
  int usualWidth(Separator separator) {
    long pairs = count(separator, width -> width == 2);
    long triples = count(separator, width -> width == 3);
    if (count(separator, width -> width > 3) <= pairs + triples) {
      return pairs > triples ? 2 : 3;
    }
    List<Integer> widths =
        rows(separator).stream()
            .map(row -> row.fields().size())
            .filter(width -> width > 3)
            .toList();
    return Collections.max(
        widths, Comparator.comparingInt(width -> Collections.frequency(widths, width)));
  }

  /** Whether a line has two fields and then the separator, with nothing after it. */
  boolean hasEmptyThird(Separator separator) {
    return separator != Separator.SPACE
        && lines.stream()
            .map(Lines.Line::text)
            .anyMatch(
                line ->
                    line.endsWith(separator.mark())
                        && !TableLayout.isBlankOrComment(line)
                        && separator.fields(line).size() == 2);
  }

  /** The number of rows whose number of fields is accepted. */
  long count(Separator separator, IntPredicate accepted) {
    return rows(separator).stream()
        .map(Row::fields)
        .filter(fields -> accepted.test(fields.size()) && separates(separator, fields))
        .count();
  }

  private static boolean separates(Separator separator, List<String> fields) {
    int last = fields.size() - 1;
    if (separator == Separator.SPACE) {
      // In: a, b, c the spaces separate nothing.
      return !fields.stream()
          .limit(last)
          .allMatch(field -> field.endsWith(",") || field.endsWith(";"));
    }
    // In: 1 "a,b,c" 2 the commas separate nothing.
    return !(fields.get(0).contains(" \"") && fields.get(last).contains("\" "));
  }
}
