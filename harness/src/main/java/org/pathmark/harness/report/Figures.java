package org.pathmark.harness.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
public final class Figures {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Figures() {}

  /** Three significant digits, and every digit before the point. */
  public static String rounded(double value) {
    if (Math.abs(value) >= 100 || value == 0) {
      return whole(Math.round(value));
    }
    BigDecimal digits = BigDecimal.valueOf(value).round(THREE_DIGITS);
    return digits
        .setScale(digits.scale() + 3 - digits.precision(), RoundingMode.UNNECESSARY)
        .toPlainString();
  }

  /** This many digits after the point, and never a negative zero. */
  public static String fixed(double value, int digits) {
    return BigDecimal.valueOf(value).setScale(digits, RoundingMode.HALF_UP).toPlainString();
  }

  /** Without needless zeros after the point. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  /** A long or a BigInteger, with commas between its thousands. */
  public static String whole(Number value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** A number of nodes as the command line takes it, such as 2K. */
  public static String size(long nodes) {
    if (nodes > 0 && nodes % 1_000_000 == 0) {
      return nodes / 1_000_000 + "M";
    }
    return nodes > 0 && nodes % 1000 == 0 ? nodes / 1000 + "K" : Long.toString(nodes);
  }

  /** A count with its noun, such as "1 query" or "2 queries". */
  public static String of(long count, String one, String many) {
    return whole(count) + " " + (count == 1 ? one : many);
  }
}
