package org.pathmark.generator.workload;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts why candidates were turned down, to explain a workload that has too few queries. */
final class Rejections {
  private final Map<Rejection, Integer> counts = new EnumMap<>(Rejection.class);

  void add(Rejection rejection) {
    counts.merge(rejection, 1, Integer::sum);
  }

  boolean isEmpty() {
    return counts.isEmpty();
  }

  /** The reasons as a part of a sentence, with the most frequent first. */
  String describe() {
    if (isEmpty()) {
      return "no other candidate with labels that fit together turned up";
    }
    return counts.entrySet().stream()
        .sorted(Map.Entry.<Rejection, Integer>comparingByValue().reversed())
        .map(entry -> entry.getValue() + " " + entry.getKey().phrase)
        .collect(Collectors.joining(", ", "of the other candidates, ", ""));
  }
}
