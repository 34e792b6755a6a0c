package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.pathmark.generator.internal.text.Place;

/** The first lines of a table, from which its layout is worked out. */
final class TableSample {
  static final int LINES = 200;

  /** How far to look where the first lines are nearly all comments. */
  private static final int LINES_AFTER_COMMENTS = 5000;

  record Row(Place place, List<String> fields) {
    boolean isNumber(int column) {
      return column < fields.size() && fields.get(column).chars().allMatch(Character::isDigit);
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

  private final List<Lines.Line> lines;
  private final boolean whole;
  private final Map<Separator, List<Row>> rows = new EnumMap<>(Separator.class);

  private TableSample(List<Lines.Line> lines, boolean whole) {
    this.lines = lines;
    this.whole = whole;
  }

  static TableSample of(Lines source) throws IOException {
    List<Lines.Line> lines = source.peek(LINES);
    if (lines.stream().filter(line -> !TableLayout.isBlankOrComment(line.text())).count() < 5) {
      lines = source.peek(LINES_AFTER_COMMENTS);
    }
    return new TableSample(lines, source.isExhausted());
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
        lines.stream().filter(each -> each.place().line() > line).toList(), whole);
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

  /** The separator that makes three fields of the most lines, or else two of more of them. */
  Separator separator(String extension) {
    Separator three = separator(extension, width -> width == 3);
    long threes = count(three, width -> width == 3);
    // A title or a faulty line may happen to have three fields, so nearly all must have two.
    return Separator.DETECTED.stream()
        .filter(each -> count(each, width -> width == 2) > threes)
        .filter(each -> 4 * count(each, width -> width == 2) >= 3L * rows(each).size())
        .findFirst()
        .orElse(three);
  }

  /** The separator that gives the most lines a number of fields that is accepted. */
  Separator separator(String extension, IntPredicate accepted) {
    Optional<Separator> present =
        Separator.DETECTED.stream().filter(each -> count(each, width -> width > 1) > 0).findFirst();
    List<Separator> candidates = new ArrayList<>(Separator.DETECTED);
    if (Set.of("csv", "tsv").contains(extension)
        && present.orElse(Separator.SPACE) != Separator.SPACE) {
      candidates.remove(Separator.SPACE);
    }
    long most = candidates.stream().mapToLong(each -> count(each, accepted)).max().orElse(0);
    if (most == 0) {
      // Nothing fits, so the choice only shapes the error to come.
      return present.orElse(Separator.SPACE);
    }
    List<Separator> best =
        candidates.stream().filter(each -> count(each, accepted) == most).toList();
    if (best.size() > 1 && best.get(0) != Separator.TAB) {
      throw rows(best.get(0))
          .get(0)
          .place()
          .error(
              "the fields could be separated by "
                  + best.get(0).label()
                  + " or by "
                  + best.get(1).label()
                  + "; add a header of source, label and target with the right one");
    }
    return best.get(0);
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
