package org.pathmark.generator.internal.graphfile;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;

/** The tokens of one statement of a script, to be taken one after another. */
final class CypherStatement {
  /** A comment or space, a name in backticks, a string, a word, or any other character. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)(?<skip>\\s++|//[^\\n]*+|/\\*.*?(?:\\*/|\\z))|`(?<name>(?:[^`]++|``)*+)`"
              + "|(?<string>'\\\\'(?=\\s*+[,)])|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+')"
              + "|[\\p{L}\\p{N}\\p{M}_$]++|.");

  /** Scripts often do without semicolons, so a line that starts so begins a new statement. */
  private static final Pattern OPENING =
      Pattern.compile("(?i)copy|create|call|alter|drop|install|load|match|merge|unwind");

  private enum Kind {
    BARE,
    NAME,
    STRING
  }

  private record Token(String text, Kind kind) {}

  private final Place place;
  private final List<Token> tokens = new ArrayList<>();
  private int position;

  private CypherStatement(Place place) {
    this.place = place;
  }

  static List<CypherStatement> split(String file, String script) {
    List<CypherStatement> statements = new ArrayList<>();
    long line = 1;
    long lastLine = 0;
    int depth = 0;
    boolean ended = true;
    for (Matcher found = TOKEN.matcher(script); found.find(); ) {
      String text = found.group();
      if (text.equals(";")) {
        ended = true;
      } else if (found.group("skip") == null) {
        if (ended || (depth == 0 && line > lastLine && OPENING.matcher(text).matches())) {
          statements.add(new CypherStatement(new Place(file, line)));
          ended = false;
          depth = 0;
        }
        depth += text.equals("(") ? 1 : text.equals(")") ? -1 : 0;
        statements.get(statements.size() - 1).tokens.add(token(found));
        lastLine = line;
      }
      line += text.chars().filter(c -> c == '\n').count();
    }
    return statements;
  }

  private static Token token(Matcher found) {
    String text = found.group();
    if (found.group("name") != null) {
      return new Token(found.group("name").replace("``", "`"), Kind.NAME);
    }
    // Other backslashes stay, since they are part of a path on Windows, or spell a tab.
    return found.group("string") == null
        ? new Token(text, Kind.BARE)
        : new Token(
            text.substring(1, text.length() - 1).replaceAll("\\\\([\\\\'\"])", "$1"), Kind.STRING);
  }

  Place place() {
    return place;
  }

  boolean hasNext() {
    return position < tokens.size();
  }

  /** Whether these keywords or signs, with spaces between them, come next. */
  boolean isAt(String phrase) {
    int at = position;
    for (String word : phrase.split(" ", -1)) {
      if (at == tokens.size()
          || tokens.get(at).kind() != Kind.BARE
          || !tokens.get(at++).text().equalsIgnoreCase(word)) {
        return false;
      }
    }
    return true;
  }

  /** Takes the phrase if it comes next. */
  boolean accept(String phrase) {
    boolean found = isAt(phrase);
    position += found ? phrase.split(" ", -1).length : 0;
    return found;
  }

  String next() {
    if (!hasNext()) {
      throw refusal("it ends too early");
    }
    return tokens.get(position++).text();
  }

  /** Takes a string or a list of strings, and gives none if something else comes next. */
  List<String> strings() {
    boolean list = accept("[") || accept("(");
    List<String> strings = new ArrayList<>();
    while (hasNext() && tokens.get(position).kind() == Kind.STRING) {
      strings.add(next());
      if (!list || !accept(",")) {
        break;
      }
    }
    return !list || accept("]") || accept(")") ? strings : List.of();
  }

  String shown() {
    return Words.show(tokens.stream().map(Token::text).collect(Collectors.joining(" ")));
  }

  InputException refusal(String cause) {
    return place.error("the statement " + shown() + " is not read: " + cause);
  }
}
