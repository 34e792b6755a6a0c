package org.pathmark.harness.suite;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathmark.generator.InputException;

/** Reads an amount of memory. */
public final class Memory {
  private static final Pattern FORM =
      Pattern.compile("(\\d{1,6}(?:[.,]\\d{1,2})?)\\s*([MGT])(?:I?B)?");

  private Memory() {}

  /** The bytes in {@code 512M} or {@code 2G}. As for the JVM, the units are powers of 1024. */
  public static long parse(String text) {
    Matcher form = FORM.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (form.matches()) {
      long unit = 1L << (20 + 10 * "MGT".indexOf(form.group(2)));
      BigDecimal number = new BigDecimal(form.group(1).replace(',', '.'));
      long bytes = number.multiply(BigDecimal.valueOf(unit)).longValue();
      if (bytes >= 64 << 20) {
        return bytes;
      }
    }
    throw new InputException("memory is at least 64M and has a unit, as in 2G, not " + text);
  }
}
