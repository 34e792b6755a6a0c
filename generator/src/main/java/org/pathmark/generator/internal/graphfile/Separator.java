package org.pathmark.generator.internal.graphfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.text.Quoting;
import org.pathmark.generator.internal.text.Words;

/** What stands between the fields of a line, and with it, how a field is quoted. */
final class Separator {
  static final Separator TAB = new Separator("\t", "tab");
  static final Separator COMMA = new Separator(",", "comma");
  static final Separator SEMICOLON = new Separator(";", "semicolon");
  static final Separator BAR = new Separator("|", "bar");
  static final Separator SPACE = new Separator(" ", "space");

  /** Soufflé's, with which every other character is part of a name. */
  static final Separator BARE_TAB = new Separator("\t", "tab");

  /** Those that a file's content can tell, with the one to prefer first. */
  static final List<Separator> DETECTED = List.of(TAB, COMMA, SEMICOLON, BAR, SPACE);

  private final String mark;

  /** Its name in {@code --separator}, or an empty string where it has none. */
  private final String word;

  private Separator(String mark, String word) {
    this.mark = mark;
    this.word = word;
  }

  /** The separator of that name, or the one that is these characters. */
  static Separator parse(String text) {
    String mark = text.equals("\\t") ? "\t" : text.equalsIgnoreCase("pipe") ? "|" : text;
    for (Separator each : DETECTED) {
      if (mark.equals(each.mark) || Words.fold(mark).matches(each.word + "s?")) {
        return each;
      }
    }
    if (mark.isEmpty()
        || mark.chars()
            .anyMatch(c -> Character.isLetterOrDigit(c) || c == '"' || c == '\n' || c == '\r')) {
      throw new IllegalArgumentException(
          "write comma, tab, semicolon, bar, space, or the signs themselves, such as ::");
    }
    return new Separator(mark, "");
  }

  /** The separator that a spreadsheet's first line, such as {@code sep=;}, announces. */
  static Optional<Separator> announced(String line) {
    return DETECTED.stream().filter(each -> line.equalsIgnoreCase("sep=" + each.mark)).findFirst();
  }

  String mark() {
    return mark;
  }

  String label() {
    return word.isEmpty() ? Words.show(mark) : word + "s";
  }

  /** The option that gives it, if it is one that can be detected. */
  String flag() {
    return "--separator " + word;
  }

  /** The fields without the empty ones at the end, or null where a quotation is still open. */
  @Nullable List<String> split(String line) {
    List<String> fields =
        this == SPACE
            ? tokens(line)
            : this == BARE_TAB ? new ArrayList<>(Arrays.asList(line.split("\t", -1))) : cells(line);
    while (fields != null && !fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  /** The fields, or none where a quotation is still open. */
  List<String> fields(String line) {
    List<String> fields = split(line);
    return fields == null ? List.of() : fields;
  }

  private static List<String> tokens(String line) {
    List<String> tokens = new ArrayList<>(3);
    int i = 0;
    while (i < line.length()) {
      if (isSpaceAt(line, i)) {
        i++;
        continue;
      }
      if (tokens.size() >= 3 && line.charAt(i) == '#') {
        break;
      }
      int start = i;
      if (line.charAt(i) == '"') {
        i = quotedToken(line, start, tokens);
      }
      if (i == start) {
        while (!isSpaceAt(line, i)) {
          i++;
        }
        tokens.add(line.substring(start, i));
      }
    }
    if (tokens.size() == 4 && tokens.get(3).equals(".")) {
      tokens.remove(3);
    }
    return tokens;
  }

  /** Adds the token that is quoted at {@code start}, if one is, and returns where to go on. */
  private static int quotedToken(String line, int start, List<String> tokens) {
    StringBuilder token = new StringBuilder();
    try {
      int end = Quoting.unquote(line, start, token);
      if (!isSpaceAt(line, end)) {
        return start;
      }
      tokens.add(token.toString());
      return end;
    } catch (IllegalArgumentException notQuoted) {
      // Any token is a name, also one that merely starts with a quotation mark.
      return start;
    }
  }

  private static boolean isSpaceAt(String line, int index) {
    return index == line.length() || Words.isSpace(line.charAt(index));
  }

  /** RFC 4180, but space around a cell is dropped, and a stray quotation mark is text. */
  private @Nullable List<String> cells(String line) {
    List<String> cells = new ArrayList<>(3);
    for (int start = 0; start <= line.length(); ) {
      int end = cellEnd(line, start);
      String cell = Words.trim(line.substring(start, end));
      if (cell.startsWith("\"")) {
        int open = line.indexOf('"', start);
        int close = line.indexOf('"', open + 1);
        while (close >= 0 && line.startsWith("\"", close + 1)) {
          close = line.indexOf('"', close + 2);
        }
        if (close < 0) {
          return null;
        }
        end = cellEnd(line, close);
        cell = Words.trim(line.substring(open, end));
        if (cell.length() == close - open + 1) {
          cell = line.substring(open + 1, close).replace("\"\"", "\"");
        }
      }
      cells.add(cell);
      start = end + mark.length();
    }
    return cells;
  }

  private int cellEnd(String line, int from) {
    int end = line.indexOf(mark, from);
    return end < 0 ? line.length() : end;
  }
}
