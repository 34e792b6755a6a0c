package org.pathmark.harness.internal.texts;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pathmark.adapter.api.own.TextSyntax;

/**
 * A file of the user's in an engine's language.
 *
 * @param engine the engine that it is meant for, or empty for all of its language
 */
public record OwnText(Path file, TextSyntax syntax, String engine, String text) {
  private static final Pattern INNERMOST = Pattern.compile("\\([^()]*+\\)");

  /**
   * The text that an engine gets: that for its name in the run, else that for its kind, else that
   * for its language.
   */
  public static Optional<OwnText> choose(
      List<OwnText> texts, TextSyntax syntax, String name, String kind) {
    return Stream.of(name, kind, "")
        .flatMap(
            wanted ->
                texts.stream()
                    .filter(one -> one.syntax == syntax && one.engine.equalsIgnoreCase(wanted)))
        .findFirst();
  }

  /** Whether it looks as if it ends in one column called count, before any engine has said so. */
  public boolean seemsToCount() {
    String code = syntax.code(text);
    if (syntax == TextSyntax.SPARQL) {
      return code.matches(
          "(?is)[^{(]*SELECT\\s*\\([^{]*AS\\s+[?$]count\\s*\\)\\s*(WHERE\\s*)?\\{.*");
    }
    if (syntax == TextSyntax.GREMLIN) {
      return code.matches("(?s).*\\.count\\(\\)\\s*");
    }
    while (INNERMOST.matcher(code).find()) {
      code = INNERMOST.matcher(code).replaceAll(" ");
    }
    String last = code.replaceFirst("(?is).*\\b(SELECT|RETURN)\\b", "");
    return last.matches("(?is)\\s*(count|[^,]*\\bAS\\s+count)\\s*(FROM\\b.*|;?\\s*)");
  }

  /** Whether it keeps only some rows, among which ties may then choose. */
  public boolean hasLimit() {
    return Pattern.compile("(?i)\\b(LIMIT|FETCH\\s+(FIRST|NEXT))\\b")
        .matcher(syntax.code(text))
        .find();
  }
}
