package org.pathmark.adapter.api.own;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the comments and the quoted parts of a text, which is all that Pathmark needs to parse. */
final class Lexer {
  private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$([\\p{L}_][\\p{L}\\d_]*+)?\\$");
  private static final Pattern IRI = Pattern.compile("<[^<>\"{}|^`\\\\\\x00-\\x20]*+>");

  private final TextSyntax syntax;
  private final String text;

  Lexer(TextSyntax syntax, String text) {
    this.syntax = syntax;
    this.text = text;
  }

  /**
   * The text with blanks for its comments. Each other character keeps its position.
   *
   * @param quoted whether what stands between quotation marks is blanked too
   */
  String blanked(boolean quoted) {
    char[] result = text.toCharArray();
    int at = 0;
    while (at < result.length) {
      int end = endOfComment(at);
      if (end > at) {
        blank(result, at, end);
      } else {
        end = Math.max(at + 1, endOfQuote(at));
        if (quoted && end > at + 1) {
          blank(result, at + 1, end - 1);
        }
      }
      at = end;
    }
    return new String(result);
  }

  private static void blank(char[] text, int from, int to) {
    for (int i = from; i < to; i++) {
      text[i] = text[i] == '\n' ? '\n' : ' ';
    }
  }

  /** The position after the comment that starts here, or else this position. */
  private int endOfComment(int at) {
    String opener = syntax == TextSyntax.SQL ? "--" : syntax == TextSyntax.SPARQL ? "#" : "//";
    int end = at;
    if (text.startsWith(opener, at) && (at == 0 || text.charAt(at - 1) != '\\')) {
      while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
        end++;
      }
    } else if (syntax != TextSyntax.SPARQL && text.startsWith("/*", at)) {
      end += 2;
      // Only in SQL do comments nest.
      for (int depth = 1; depth > 0 && end < text.length(); ) {
        int change =
            text.startsWith("*/", end)
                ? -1
                : syntax == TextSyntax.SQL && text.startsWith("/*", end) ? 1 : 0;
        depth += change;
        end += change == 0 ? 1 : 2;
      }
    }
    return end;
  }

  /** The position after the string, quoted name or IRI that starts here, or else this position. */
  private int endOfQuote(int at) {
    char first = text.charAt(at);
    boolean sql = syntax == TextSyntax.SQL;
    if (first == '\'' || first == '"') {
      String triple = String.valueOf(first).repeat(3);
      if (syntax == TextSyntax.SPARQL && text.startsWith(triple, at)) {
        return after(at + 3, triple, true);
      }
      boolean extended = at > 0 && "eE".indexOf(text.charAt(at - 1)) >= 0 && !followsWord(at - 1);
      return after(at + 1, String.valueOf(first), !sql || (first == '\'' && extended));
    }
    if (first == '`' && syntax == TextSyntax.CYPHER) {
      return after(at + 1, "`", false);
    }
    if (first == '$' && sql && !followsWord(at)) {
      Matcher tag = DOLLAR_QUOTE.matcher(text).region(at, text.length());
      return tag.lookingAt() ? after(tag.end(), tag.group(), false) : at;
    }
    if (first == '<' && syntax == TextSyntax.SPARQL) {
      Matcher iri = IRI.matcher(text).region(at, text.length());
      return iri.lookingAt() ? iri.end() : at;
    }
    return at;
  }

  private boolean followsWord(int at) {
    return at > 0 && Character.isJavaIdentifierPart(text.charAt(at - 1));
  }

  private int after(int from, String closer, boolean backslashes) {
    int at = from;
    while (at < text.length()) {
      if (backslashes && text.charAt(at) == '\\') {
        at += 2;
      } else if (!text.startsWith(closer, at)) {
        at++;
      } else if (syntax == TextSyntax.SQL
          && closer.length() == 1
          && text.startsWith(closer, at + 1)) {
        at += 2;
      } else {
        return at + closer.length();
      }
    }
    return text.length();
  }
}
