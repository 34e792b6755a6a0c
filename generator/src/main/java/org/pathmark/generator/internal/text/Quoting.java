package org.pathmark.generator.internal.text;

import java.util.HexFormat;

/** Text in double quotes with backslash escapes, as {@code .ucrpq} and YAML both read it. */
public final class Quoting {
  private Quoting() {}

  public static boolean needsEscape(int codePoint) {
    return Character.isISOControl(codePoint)
        || (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE)
        || codePoint == 0x2028
        || codePoint == 0x2029
        || codePoint == 0xFFFE
        || codePoint == 0xFFFF;
  }

  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int c : text.codePoints().toArray()) {
      if (needsEscape(c)) {
        quoted.append('\\').append('u').append(HexFormat.of().toHexDigits((char) c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").appendCodePoint(c);
      }
    }
    return quoted.append('"').toString();
  }

  /** Appends the text that is quoted at {@code start}, and returns the index after its end. */
  public static int unquote(String text, int start, StringBuilder into) {
    char mark = text.charAt(start);
    int i = start + 1;
    while (i < text.length() && text.charAt(i) != '\n') {
      char c = text.charAt(i++);
      if (c == mark) {
        return i;
      }
      if (c != '\\' || i == text.length()) {
        into.append(c);
        continue;
      }
      char escaped = text.charAt(i++);
      int simple = "\"'\\ntr".indexOf(escaped);
      if (simple >= 0) {
        into.append("\"'\\\n\t\r".charAt(simple));
      } else if (escaped == 'u'
          && i + 4 <= text.length()
          && text.substring(i, i + 4).chars().allMatch(HexFormat::isHexDigit)) {
        into.append((char) HexFormat.fromHexDigits(text, i, i + 4));
        i += 4;
      } else {
        throw new IllegalArgumentException(
            "unknown escape in a quoted name; write \\\\ for a backslash");
      }
    }
    throw new IllegalArgumentException("a quotation mark is not closed on its line");
  }

  /** The text inside quotation marks that span the whole of {@code quoted}. */
  public static String unquote(String quoted) {
    StringBuilder text = new StringBuilder();
    if (!quoted.startsWith("\"") || unquote(quoted, 0, text) != quoted.length()) {
      throw new IllegalArgumentException(Words.show(quoted) + " is not a quoted name");
    }
    return text.toString();
  }
}
