package org.pathmark.adapter.api.own;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pathmark.generator.format.RdfTerms;

/** How a language that users write marks its parameters, and where its statements end. */
public enum TextSyntax {
  /** A parameter is {@code :name}. A colon after a value is a cast, a slice or a key. */
  SQL("sql", "(?<![\\p{L}\\d_:\\])'\"]):([\\p{L}_][\\p{L}\\d_]*+)"),
  /** A parameter is {@code $name}. */
  CYPHER("cypher", "(?<![\\p{L}\\d_$])\\$([\\p{L}\\d_]++)"),
  /** A parameter is {@code %name%}, or a variable {@code $name} that has values. */
  SPARQL("rq", "\\$([\\p{L}\\d_]++)|%(?!\\p{XDigit}{2}%)([\\p{L}_][\\p{L}\\d_]*+)%"),
  /** A parameter is a bare name that has values. */
  GREMLIN("gremlin", "(?<![\\p{L}\\d_.$])([\\p{L}_][\\p{L}\\d_]*+)(?!\\s*+[(.:])");

  /** A parameter at one place of a text, which includes its marks. */
  public record Use(String name, int start, int end) {}

  /** A statement without its semicolon, and the line at which it begins. */
  public record Part(int line, String text) {}

  private final String extension;
  private final String parameter;

  TextSyntax(String extension, String parameter) {
    this.extension = extension;
    this.parameter = parameter;
  }

  /** That of an engine's language, if users can write texts in it. */
  public static Optional<TextSyntax> of(String language) {
    return Stream.of(values())
        .filter(syntax -> syntax.name().equalsIgnoreCase(language))
        .findFirst();
  }

  /** What its files end in, without the dot. */
  public String extension() {
    return extension;
  }

  /** The text with blanks for its comments. All else keeps its position. */
  public String withoutComments(String text) {
    return new Lexer(this, text).blanked(false);
  }

  /**
   * The text with blanks for its comments and for all that it quotes. All else keeps its position.
   */
  public String code(String text) {
    return new Lexer(this, text).blanked(true);
  }

  /** The statements of a script. SPARQL has only one, since its semicolons mean something else. */
  public List<Part> statements(String script) {
    String code = code(script);
    List<Part> parts = new ArrayList<>();
    int line = 1;
    for (int start = 0; start < code.length(); ) {
      int semicolon = this == SPARQL ? -1 : code.indexOf(';', start);
      int end = semicolon < 0 ? code.length() : semicolon;
      int first = end - code.substring(start, end).stripLeading().length();
      if (first < end) {
        parts.add(
            new Part(line + breaks(code.substring(start, first)), script.substring(first, end)));
      }
      line += breaks(code.substring(start, end));
      start = end + 1;
    }
    return parts;
  }

  private static int breaks(String text) {
    return (int) text.chars().filter(c -> c == '\n').count();
  }

  /**
   * Each use of a parameter, in order.
   *
   * @param given the names that have values, by which SPARQL and Gremlin tell parameters from
   *     variables
   */
  public List<Use> parameters(String text, Set<String> given) {
    List<Use> uses = new ArrayList<>();
    for (Matcher found = Pattern.compile(parameter).matcher(code(text)); found.find(); ) {
      String name = found.group(1) != null ? found.group(1) : found.group(2);
      boolean marked = this == SQL || this == CYPHER || found.group(1) == null;
      if (marked || given.contains(name)) {
        uses.add(new Use(name, found.start(), found.end()));
      }
    }
    return uses;
  }

  /** The text with something else in the place of each parameter. */
  public String replace(String text, Set<String> given, Function<String, String> byName) {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Use use : parameters(text, given)) {
      result.append(text, copied, use.start()).append(byName.apply(use.name()));
      copied = use.end();
    }
    return result.append(text, copied, text.length()).toString();
  }

  /** A parameter as a user writes it. */
  public String placeholder(String name) {
    return switch (this) {
      case SQL -> ":" + name;
      case CYPHER -> "$" + name;
      case SPARQL -> "%" + name + "%";
      case GREMLIN -> name;
    };
  }

  /** A node's name as a literal. */
  public String node(String name) {
    return this == SPARQL ? RdfTerms.node(name) : "'" + escape(name) + "'";
  }

  /** A text as it must stand between single quotation marks. */
  public String escape(String text) {
    return this == SQL ? text.replace("'", "''") : text.replace("\\", "\\\\").replace("'", "\\'");
  }

  /** A query that reads no data. */
  public String emptyText() {
    return switch (this) {
      case SQL -> "SELECT 1";
      case CYPHER -> "RETURN 1";
      case SPARQL -> "SELECT (1 AS ?one) WHERE {}";
      case GREMLIN -> "g.inject(1L)";
    };
  }
}
