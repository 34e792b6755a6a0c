package org.pathmark.generator.internal.graphfile;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pathmark.generator.internal.text.Words;

/**
 * What the words in a column's name suggest. Unlike {@link ColumnNames}, they give no column its
 * role, and only shape doubts and questions.
 */
final class NameHints {
  private static final Pattern AMOUNT =
      Pattern.compile(
          "(time|date|weight|year|month|day|hour|minute|week|quarter|timestamp|datetime|ts"
              + "|value|cost|price|amount|quantity|discount|total|score|rating|star|count|sign"
              + "|distance|dist|delay|duration|length|size|age|since|lat|lon|latitude"
              + "|longitude|probability|confidence)s?");
  private static final Pattern LEAVING =
      Pattern.compile(
          "source|src|from|origin|orig|start|parent|head|subject|sender|follower|citing|1|a");
  private static final Pattern ARRIVING =
      Pattern.compile(
          "target|tgt|dst|dest|destination|to|end|child|tail|object"
              + "|receiver|recipient|followee|followed|friend|cited|2|b");
  private static final Pattern USUAL =
      Pattern.compile(
          "id|name|title|kind|category|user|item|person|node|vertex|entity|city|country"
              + "|who|whom|col|column");

  private NameHints() {}

  /** The words of a name such as {@code fromUser_ID2}, in lower case. */
  private static List<String> parts(String name) {
    return Stream.of(name.split("[^\\p{L}\\p{N}]++|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})"))
        .filter(part -> !part.isEmpty())
        .map(Words::fold)
        .toList();
  }

  private static boolean has(String name, Pattern word) {
    return parts(name).stream().anyMatch(word.asMatchPredicate());
  }

  static boolean isId(String name) {
    return parts(name).contains("id") || name.matches("(?i)(user|item|movie|node)id");
  }

  /** Whether a first column of this name is what a table has one row for. */
  static boolean isKey(String name) {
    return Words.fold(name).matches("node|vertex|name|key");
  }

  static boolean isMeasure(String name) {
    return has(name, AMOUNT);
  }

  /** Whether it is what data frames call the column that numbers their rows. */
  static boolean isRowNumber(String name) {
    return Words.fold(name).matches("|index|unnamed:0");
  }

  /** Whether it is made of words that are common in headers, and rare as the names of nodes. */
  static boolean isUsual(String name) {
    List<String> words = parts(name).stream().filter(part -> !part.matches("[12ab]")).toList();
    return !words.isEmpty()
        && words.stream()
            .allMatch(
                word ->
                    Stream.of(AMOUNT, LEAVING, ARRIVING, USUAL)
                        .anyMatch(each -> each.matcher(word).matches()));
  }

  /** Whether two names go together as those of the ends of an edge do. */
  static boolean suggestEnds(String source, String target) {
    return has(source, LEAVING) && has(target, ARRIVING);
  }

  /** Whether the ends have names that would also suit the two times of a period, beside others. */
  static boolean mayNamePeriod(Columns columns) {
    return columns.unused().size() >= 2
        && Words.fold(columns.header().get(columns.source())).matches("from|start");
  }

  /** The columns with ID spaces, where their names may be those of two kinds of thing. */
  static Optional<Columns> withIdSpaces(Columns columns) {
    if (columns.header().isEmpty()) {
      return Optional.empty();
    }
    String source = columns.header().get(columns.source());
    String target = columns.header().get(columns.target());
    List<String> kinds =
        Stream.of(source, target)
            .map(
                name ->
                    name.replaceFirst("(?i)[-_. ]?id(?=[-_ ]?[0-9]*+$)|^id[-_ ]", "")
                        .replaceAll("[^A-Za-z]", ""))
            .toList();
    return kinds.stream().anyMatch(kind -> kind.length() < 2)
            || kinds.get(0).equalsIgnoreCase(kinds.get(1))
            || has(target, ARRIVING)
            || has(source, LEAVING)
        ? Optional.empty()
        : Optional.of(columns.withSpaces(kinds.get(0), kinds.get(1)));
  }
}
