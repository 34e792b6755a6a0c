package org.pathmark.generator.internal.text;

import java.util.function.Supplier;
import org.pathmark.generator.InputException;

/** A line of a file, counted from 1. */
public record Place(String file, long line) {
  public InputException error(String cause) {
    return InputException.at(file, line, cause);
  }

  public String warning(String text) {
    return file + ":" + line + ": " + text;
  }

  /** Builds a value, and reports its refusal of an argument as a fault at this line. */
  public <T> T check(Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException refused) {
      throw error(String.valueOf(refused.getMessage()));
    }
  }

  public void limit(long found, long limit, String what) {
    try {
      Limits.check(found, limit, what);
    } catch (IllegalArgumentException refused) {
      throw error(String.valueOf(refused.getMessage()));
    }
  }
}
