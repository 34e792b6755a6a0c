package org.pathmark.generator.internal.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Keywords in any letter case, and advice for misspelt ones. */
public final class Words {
  private static final int SHOWN = 60;
  private static final int LISTED = 15;

  private Words() {}

  /** What is left of a keyword without its letter case and its separators. */
  public static String fold(String word) {
    return trim(word).toLowerCase(Locale.ROOT).replace("-", "").replace("_", "").replace(" ", "");
  }

  /** White space, the no-break and zero-width kinds that come with pasted text included. */
  public static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B;
  }

  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** A user's text as it appears in a message: quoted, short and without control characters. */
  public static String show(String text) {
    String start = text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text;
    return "'" + start.replaceAll("\\p{Cc}", " ") + "'";
  }

  /** Users' texts as a list in a message. Of a long list, the rest is only counted. */
  public static String showAll(Collection<String> texts) {
    String shown = String.join(", ", texts.stream().limit(LISTED).map(Words::show).toList());
    return texts.size() > LISTED ? shown + " and " + (texts.size() - LISTED) + " more" : shown;
  }

  /** The known keyword that the word spells. */
  public static String match(String kind, String word, Collection<String> known) {
    String folded = fold(word);
    for (String candidate : known) {
      if (fold(candidate).equals(folded)) {
        return candidate;
      }
    }
    throw new IllegalArgumentException(unknown(kind, word, known));
  }

  public static <E extends Enum<E>> E choice(String kind, String word, Class<E> type) {
    List<String> labels = new ArrayList<>();
    for (E constant : type.getEnumConstants()) {
      labels.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    return type.getEnumConstants()[labels.indexOf(match(kind, word, labels))];
  }

  public static boolean bool(String word) {
    return switch (fold(word)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw new IllegalArgumentException(show(word) + " is neither true nor false");
    };
  }

  /** Says that a word is unknown, and names the nearest known one, or else all of them. */
  public static String unknown(String kind, String word, Collection<String> known) {
    String message = "unknown " + kind + " " + show(word);
    String folded = fold(word);
    String nearest = null;
    int best = Math.min(3, 1 + folded.length() / 4) + 1;
    for (String candidate : known) {
      int distance = distance(folded, fold(candidate));
      if (distance < best) {
        best = distance;
        nearest = candidate;
      }
    }
    if (nearest != null) {
      return message + "; did you mean " + show(nearest) + "?";
    }
    if (known.isEmpty() || known.size() > LISTED) {
      return message;
    }
    return message + "; expected " + String.join(", ", known);
  }

  /** The edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    if (a.length() > SHOWN || b.length() > SHOWN) {
      return Integer.MAX_VALUE;
    }
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }

  /** The number in plain digits, with no exponent and no trailing zero. */
  public static String decimal(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
