package org.pathmark.generator.format;

import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.workload.Range;

/** What a workload of a configuration has unless it says otherwise. */
final class WorkloadDefaults {
  static final int QUERIES = 30;
  static final Range ARITY = new Range(2, 2);
  static final Range ONE = new Range(1, 1);
  static final Range LENGTH = new Range(1, 3);

  private WorkloadDefaults() {}

  static int integer(String text) {
    long count = Numbers.count(text);
    if (count > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(Words.show(text) + " is too large");
    }
    return (int) count;
  }

  /** A weight. The original gMark has only true and false here. */
  static double weight(String text) {
    if (!text.isEmpty() && Character.isLetter(text.charAt(0))) {
      return Words.bool(text) ? 1 : 0;
    }
    return Numbers.decimal(text);
  }
}
