package org.pathmark.generator.internal.graphfile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pathmark.generator.internal.text.Words;

/**
 * The value of {@code --columns}: all columns in order, as in {@code source,-,target}, or some by
 * name or number, as in {@code source=Origin,target=5}.
 *
 * @param roles the roles in the order in which they were written
 * @param references for each of those, the name or number of its column; none for columns in order
 */
record GivenColumns(Columns roles, List<String> references) {
  static GivenColumns parse(String text) {
    if (!text.contains("=")) {
      return new GivenColumns(Columns.parse(text), List.of());
    }
    List<String> roles = new ArrayList<>();
    List<String> references = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      String[] sides = item.split("=", 2);
      if (sides.length < 2 || sides[1].isBlank() || sides[0].matches("\\s*+(-|\\.\\.\\.)?\\s*+")) {
        throw new IllegalArgumentException(
            "give each role its column, as in source=Origin,target=Dest, or none");
      }
      roles.add(sides[0]);
      references.add(Words.trim(sides[1]));
    }
    return new GivenColumns(Columns.parse(String.join(",", roles)), references);
  }

  boolean isInOrder() {
    return references.isEmpty();
  }

  boolean needsHeader() {
    return names() > 0;
  }

  /** How many columns the user gave by name, and not by number. */
  long names() {
    return references.stream().filter(reference -> !isNumber(reference)).count();
  }

  /** How many of the names that the user wrote are among these. */
  long namesAmong(List<String> header) {
    return references.stream().filter(name -> !matches(name, header).isEmpty()).count();
  }

  /**
   * The columns of a table with this header, which is empty where it has none.
   *
   * @throws IllegalArgumentException if they do not fit it
   */
  Columns in(List<String> header) {
    if (isInOrder()) {
      int named = header.size();
      if (named > 0
          && (roles.width() == Columns.ANY_WIDTH ? !roles.fits(named) : named != roles.width())) {
        throw new IllegalArgumentException(
            "the header has "
                + named
                + " columns, which does not fit --columns "
                + roles.spelling()
                + "; write - for each column to skip");
      }
      return roles.withHeader(header);
    }
    // A data frame without names calls its columns 0, 1 and so on.
    boolean allNames = namesAmong(header) == references.size();
    List<Integer> found = references.stream().map(each -> column(each, header, allNames)).toList();
    if (found.stream().distinct().count() < found.size()) {
      throw new IllegalArgumentException("--columns gives two roles to one column");
    }
    return new Columns(
            found.get(roles.source()),
            roles.hasLabel() ? found.get(roles.label()) : Columns.NONE,
            found.get(roles.target()),
            header.isEmpty() ? Columns.ANY_WIDTH : header.size(),
            header,
            List.of())
        .withSpaces(roles.space(roles.source()), roles.space(roles.target()));
  }

  private static int column(String reference, List<String> header, boolean allNames) {
    if (isNumber(reference) && !allNames) {
      int number = Integer.parseInt(reference);
      if (number == 0 || (!header.isEmpty() && number > header.size())) {
        throw new IllegalArgumentException(
            "--columns: there is no column " + number + "; they are counted from 1");
      }
      return number - 1;
    }
    List<Integer> found = matches(reference, header);
    if (found.size() != 1) {
      throw new IllegalArgumentException(
          "--columns: "
              + (found.isEmpty()
                  ? Words.unknown("column", reference, header)
                  : "several columns are named " + Words.show(reference) + "; give its number"));
    }
    return found.get(0);
  }

  private static List<Integer> matches(String name, List<String> header) {
    Predicate<String> same =
        header.contains(name) ? name::equals : other -> Words.fold(other).equals(Words.fold(name));
    return IntStream.range(0, header.size()).filter(i -> same.test(header.get(i))).boxed().toList();
  }

  private static boolean isNumber(String reference) {
    return reference.matches("[0-9]{1,5}");
  }
}
