package org.pathmark.generator.format;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Words;

/** Numbers as people write them. What is no number, or could be two, is an input error. */
public final class Numbers {
  private static final int MAX_LENGTH = 400;
  private static final Pattern NUMBER =
      Pattern.compile("([+-]?)([0-9.,][0-9.,_' ]*?)(?:e([+-]?[0-9]{1,3}))? *([a-z%]*)");
  private static final Pattern ONE_GROUP = Pattern.compile("[1-9][0-9]{0,2}[.,][0-9]{3}");
  private static final Pattern GROUPED =
      Pattern.compile("([1-9][0-9]{0,2}([.,_' ])[0-9]{3}(?:\\2[0-9]{3})*)(?:(?!\\2)[.,]([0-9]+))?");
  private static final Pattern PLAIN = Pattern.compile("[0-9]+[.,]?[0-9]*|[.,][0-9]+");

  private record Written(BigDecimal value, String unit) {}

  private Numbers() {}

  /**
   * A whole number of at least 0, such as {@code 2000}, {@code 2K}, {@code 1.5M} or {@code 1e6}.
   */
  public static long count(String text) {
    Written written = parse(text, true);
    BigDecimal value = scale(written, text);
    if (written.unit().equals("%")
        || value.signum() < 0
        || value.stripTrailingZeros().scale() > 0) {
      throw new InputException(Words.show(text) + " is not a whole number of at least 0");
    }
    return toLong(value, text);
  }

  /** A finite number, such as {@code 0.5}, {@code 0,5}, {@code 50%} or {@code 5e-1}. */
  public static double decimal(String text) {
    double value = scale(parse(text, false), text).doubleValue();
    if (!Double.isFinite(value)) {
      throw new InputException(Words.show(text) + " is too large");
    }
    return value;
  }

  /**
   * A positive time, such as {@code 500ms}, {@code 10s}, {@code 2m} or {@code 1h}; alone, seconds.
   */
  public static Duration duration(String text) {
    Written written = parse(text, false);
    long millis =
        switch (written.unit()) {
          case "ms" -> 1;
          case "", "s", "sec", "second", "seconds" -> 1_000;
          case "m", "min", "minute", "minutes" -> 60_000;
          case "h", "hour", "hours" -> 3_600_000;
          default ->
              throw new InputException(
                  Words.show(text) + " is not a time such as 500ms, 10s, 2m or 1h");
        };
    if (written.value().signum() <= 0) {
      throw new InputException(Words.show(text) + " is not a time above 0");
    }
    BigDecimal nanos = written.value().multiply(BigDecimal.valueOf(millis * 1_000_000));
    return Duration.ofNanos(toLong(nanos.setScale(0, RoundingMode.CEILING), text));
  }

  /** The shortest text without an exponent that reads back as the same value. */
  static String format(double value) {
    return Words.decimal(value);
  }

  private static long toLong(BigDecimal value, String text) {
    if (value.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
      throw new InputException(Words.show(text) + " is too large");
    }
    return value.longValue();
  }

  private static BigDecimal scale(Written written, String text) {
    return written
        .value()
        .scaleByPowerOfTen(
            switch (written.unit()) {
              case "" -> 0;
              case "%" -> -2;
              case "k" -> 3;
              case "m" -> 6;
              case "g", "b" -> 9;
              default -> throw notANumber(text);
            });
  }

  private static Written parse(String text, boolean whole) {
    String lower = Words.trim(text).toLowerCase(Locale.ROOT);
    // French and Swiss text groups digits with no-break spaces and with curly apostrophes.
    lower = lower.replace((char) 0xA0, ' ').replace((char) 0x202F, ' ').replace('’', '\'');
    Matcher number = NUMBER.matcher(lower);
    if (lower.length() > MAX_LENGTH || !number.matches()) {
      throw notANumber(text);
    }
    String digits = number.group(2);
    String unit = number.group(4);
    String exponent = number.group(3);
    // A point is a decimal point wherever a fraction makes sense.
    boolean fraction = !whole || !unit.isEmpty();
    if (exponent == null
        && ONE_GROUP.matcher(digits).matches()
        && !(fraction && digits.contains("."))) {
      throw new InputException(
          Words.show(text)
              + " is ambiguous: write "
              + digits.replace(",", "").replace(".", "")
              + unit
              + " if the mark groups thousands, or "
              + format(Double.parseDouble(digits.replace(',', '.')))
              + unit
              + " if it is a decimal mark");
    }
    if (PLAIN.matcher(digits).matches()) {
      digits = digits.replace(',', '.');
    } else {
      Matcher grouped = GROUPED.matcher(digits);
      if (!grouped.matches()) {
        throw notANumber(text);
      }
      digits = grouped.group(1).replace(grouped.group(2), "");
      digits += grouped.group(3) == null ? "" : "." + grouped.group(3);
    }
    BigDecimal value = new BigDecimal(number.group(1) + digits);
    return new Written(
        value.scaleByPowerOfTen(exponent == null ? 0 : Integer.parseInt(exponent)), unit);
  }

  private static InputException notANumber(String text) {
    return new InputException(Words.show(text) + " is not a number");
  }
}
