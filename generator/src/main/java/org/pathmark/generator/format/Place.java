package org.pathmark.generator.format;

import java.util.function.Supplier;
import org.pathmark.generator.InputException;

/** A line of a file, counted from 1. */
record Place(String file, long line) {
  InputException error(String cause) {
    return InputException.at(file, line, cause);
  }

  String warning(String text) {
    return file + ":" + line + ": " + text;
  }

  /** Builds a value, and reports its refusal of an argument as a fault at this line. */
  <T> T check(Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException refused) {
      throw error(String.valueOf(refused.getMessage()));
    }
  }

  void limit(long found, long limit, String what) {
    try {
      Limits.check(found, limit, what);
    } catch (IllegalArgumentException refused) {
      throw error(String.valueOf(refused.getMessage()));
    }
  }
}
