package org.pathmark.harness.suite;

import org.pathmark.generator.InputException;

/** Percentages as flags and suites write them. */
public final class Percent {
  private Percent() {}

  /**
   * Reads 10% or 10 as a tenth. A bare 0.1 might mean either, so it is refused.
   *
   * @throws InputException if the text is no percentage
   */
  public static double parse(String text) {
    if (!text.strip().matches("\\d{1,6}([.,]\\d+)? ?%?")) {
      throw new InputException("'" + text + "' is no percentage, such as 10%");
    }
    double percent = Double.parseDouble(text.replace("%", "").replace(',', '.'));
    if (percent > 0 && percent < 1 && !text.contains("%")) {
      throw new InputException("'" + text + "' is ambiguous; write it with a % sign");
    }
    return percent / 100;
  }
}
