package org.pathmark.generator.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * How the lines of an edge list, CSV or TSV file are read, as worked out from its first lines.
 *
 * @param skipped the number of lines before the first edge
 */
record TableLayout(Separator separator, Columns columns, long skipped) {
  static final int SAMPLE = 200;
  private static final int TITLE_LINES = 4;

  private record Row(Place place, List<String> fields) {}

  /** Whether the line is blank or a comment, whatever the layout. */
  static boolean isBlankOrComment(String line) {
    String text = Words.trim(line);
    if (text.isEmpty() || text.charAt(0) == '#') {
      return true;
    }
    int mark = text.startsWith("//") ? 2 : text.startsWith("%") ? 1 : 0;
    return mark > 0
        && (text.length() == mark || text.charAt(mark) == ' ' || text.charAt(mark) == '%');
  }

  /** The layout that a header gives, if one is among the first lines. */
  static Optional<TableLayout> fromHeader(List<Lines.Line> sample, Consumer<String> warnings) {
    List<Lines.Line> titles = new ArrayList<>();
    Optional<TableLayout> inComment = Optional.empty();
    for (Lines.Line line : sample) {
      String text = Words.trim(line.text());
      if (isBlankOrComment(text)) {
        // Edge lists often name their columns in a comment.
        if (titles.isEmpty() && text.startsWith("#")) {
          Optional<TableLayout> named =
              header(text.substring(1), line.place())
                  .filter(found -> found.columns.unused().isEmpty());
          inComment = named.isPresent() ? named : inComment;
        }
        continue;
      }
      Optional<TableLayout> layout = header(line.text(), line.place());
      if (layout.isPresent()) {
        for (Lines.Line title : titles) {
          if (Separator.announced(title.text()).isEmpty()
              && !fields(layout.get().separator, title.text()).isEmpty()) {
            warnings.accept(title.place().warning("skipped as a title above the header"));
          }
        }
        return layout;
      }
      titles.add(line);
      if (titles.size() > TITLE_LINES) {
        break;
      }
    }
    return inComment.map(
        found -> new TableLayout(separator(sample, ""), found.columns, found.skipped));
  }

  private static Optional<TableLayout> header(String text, Place place) {
    for (Separator separator : Separator.values()) {
      Optional<Columns> columns = Columns.of(fields(separator, text));
      // A sentence can hold "from", "type" and "to" among its words.
      if (columns.isPresent()
          && (separator != Separator.SPACE || columns.get().unused().size() <= 1)) {
        return Optional.of(new TableLayout(separator, columns.get(), place.line()));
      }
    }
    return Optional.empty();
  }

  static boolean holdsNodes(List<Lines.Line> sample) {
    return !sample.isEmpty()
        && Arrays.stream(Separator.values())
            .anyMatch(each -> Columns.headsNodes(fields(each, sample.get(0).text())));
  }

  /** The layout of lines without a header: source, label, target. */
  static TableLayout guess(List<Lines.Line> sample, String extension, Consumer<String> warnings) {
    Optional<Separator> announced =
        sample.stream()
            .limit(1)
            .flatMap(line -> Separator.announced(line.text()).stream())
            .findFirst();
    Separator separator = announced.orElseGet(() -> separator(sample, extension));
    long skipped = announced.isPresent() ? 1 : 0;
    List<Row> rows = rows(sample.subList((int) skipped, sample.size()), separator);
    if (rows.isEmpty()) {
      return new TableLayout(separator, Columns.DEFAULT, skipped);
    }
    Row first = rows.get(0);
    List<Row> rest = rows.subList(1, rows.size());
    boolean apart =
        !rest.isEmpty()
            && rest.stream().allMatch(row -> Collections.disjoint(row.fields(), first.fields()));
    if (apart && first.fields().size() != 3 && rest.get(0).fields().size() == 3) {
      warnings.accept(first.place().warning("skipped as a title: it is not 'source label target'"));
      return new TableLayout(separator, Columns.DEFAULT, first.place().line());
    }
    Optional<String> fault = Columns.fault(first.fields());
    if (fault.isPresent() && apart) {
      throw first.place().error(fault.get());
    }
    boolean labelsRepeat =
        rest.stream()
                .filter(row -> row.fields().size() > 1)
                .map(row -> row.fields().get(1))
                .distinct()
                .count()
            < rest.size();
    if (apart
        && !isNumber(first, 0)
        && (labelsRepeat || rest.stream().allMatch(row -> isNumber(row, 0)))) {
      warnings.accept(
          first
              .place()
              .warning(
                  "read as an edge; if it is a header, name the columns source, label and target"));
    }
    if (rows.stream()
        .allMatch(
            row ->
                isNumber(row, 0)
                    && isNumber(row, 1)
                    && row.fields().size() == 3
                    && !isNumber(row, 2))) {
      warnings.accept(
          first
              .place()
              .warning(
                  "read as source, label, target; if the label comes last, add a header that says so"));
    }
    return new TableLayout(separator, Columns.DEFAULT, skipped);
  }

  /** The separator that makes an edge of the most lines. */
  private static Separator separator(List<Lines.Line> sample, String extension) {
    List<Separator> best = new ArrayList<>();
    long most = 0;
    Optional<Separator> present =
        Arrays.stream(Separator.values())
            .filter(each -> rows(sample, each).stream().anyMatch(row -> row.fields().size() > 1))
            .findFirst();
    Set<Separator> candidates = EnumSet.allOf(Separator.class);
    if (Set.of("csv", "tsv").contains(extension)
        && present.orElse(Separator.SPACE) != Separator.SPACE) {
      candidates.remove(Separator.SPACE);
    }
    for (Separator candidate : candidates) {
      long edges =
          rows(sample, candidate).stream().filter(row -> isEdge(row.fields(), candidate)).count();
      if (edges > most) {
        best.clear();
        most = edges;
      }
      if (edges == most) {
        best.add(candidate);
      }
    }
    if (most == 0) {
      // Nothing fits, so the choice only shapes the error to come.
      return present.orElse(Separator.SPACE);
    }

    if (best.size() > 1 && best.get(0) != Separator.TAB) {
      throw rows(sample, best.get(0))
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

  private static boolean isEdge(List<String> fields, Separator separator) {
    if (fields.size() != 3) {
      return false;
    }
    if (separator == Separator.SPACE) {
      // In: a, b, c the spaces separate nothing.
      return !fields.stream()
          .limit(2)
          .allMatch(field -> field.endsWith(",") || field.endsWith(";"));
    }
    // In: 1 "a,b,c" 2 the commas separate nothing.
    return !(fields.get(0).contains(" \"") && fields.get(2).contains("\" "));
  }

  private static boolean isNumber(Row row, int column) {
    return column < row.fields().size()
        && row.fields().get(column).chars().allMatch(Character::isDigit);
  }

  private static List<Row> rows(List<Lines.Line> sample, Separator separator) {
    return sample.stream()
        .filter(line -> !isBlankOrComment(line.text()))
        .map(line -> new Row(line.place(), fields(separator, line.text())))
        .filter(row -> !row.fields().isEmpty())
        .toList();
  }

  private static List<String> fields(Separator separator, String text) {
    List<String> fields = separator.split(text);
    return fields == null ? List.of() : fields;
  }
}
