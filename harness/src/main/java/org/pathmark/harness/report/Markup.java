package org.pathmark.harness.report;

import java.util.Locale;
import java.util.regex.Pattern;

/** Keeps text as text in the formats for which the template engine does not. */
public final class Markup {
  /** What XML cannot hold even as a reference, and what would break a line. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF}]");

  private static final Pattern MARKDOWN = Pattern.compile("[\\\\`*_\\[\\]<>|&~$#]|^[-+](?= )");
  private static final int LONGEST_FILE_NAME = 80;

  private Markup() {}

  /** The text with a space for each character that is not printable. */
  public static String oneLine(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }

  static String markdown(String text) {
    return MARKDOWN.matcher(oneLine(text)).replaceAll("\\\\$0");
  }

  static String latex(String text) {
    StringBuilder escaped = new StringBuilder();
    oneLine(text).codePoints().forEach(c -> escaped.append(latex(c)));
    return escaped.toString();
  }

  private static String latex(int c) {
    return switch (c) {
      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
      // After the \\ that ends a row, these would be read as its arguments.
      case '[', ']', '*' -> "{" + (char) c + "}";
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '±' -> "$\\pm$";
      case '×' -> "$\\times$";
      case '≥' -> "$\\geq$";
      case '–' -> "--";
      default -> Character.toString(c);
    };
  }

  /** A name that is safe on every file system. Different texts may give the same one. */
  static String fileName(String text) {
    String name = text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    name = name.substring(0, Math.min(name.length(), LONGEST_FILE_NAME)).replaceAll("^-|-$", "");
    return name.isEmpty() ? "unnamed" : name;
  }
}
