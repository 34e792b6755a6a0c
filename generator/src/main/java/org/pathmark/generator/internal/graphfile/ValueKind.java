package org.pathmark.generator.internal.graphfile;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** What all the values of a column look like. */
enum ValueKind {
  TIMESTAMP("timestamps", "[1-9][0-9]{8}|1[0-9]{9}([0-9]{3}){0,3}"),
  INTEGER("numbers", "[0-9]++"),
  WEIGHT("weights", "[-+]?([0-9]++([.,][0-9]*+)?|\\.[0-9]++)([eE][-+]?[0-9]++)?"),
  DATE(
      "dates",
      "([0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}|[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{4})([T ].*+)?"),
  ATTRIBUTES("attributes", "\\{.*}"),
  TEXT("words", "(?s).*+");

  final String words;
  private final Pattern form;

  ValueKind(String words, String form) {
    this.words = words;
    this.form = Pattern.compile(form);
  }

  /** The first kind that all the values have. */
  static ValueKind of(List<String> values) {
    for (ValueKind kind : values()) {
      if (values.stream().allMatch(value -> kind.form.matcher(value).matches())) {
        return kind;
      }
    }
    return TEXT;
  }

  static boolean areYears(Collection<String> values) {
    return values.stream().allMatch(value -> value.matches("(19|20)[0-9]{2}"));
  }

  boolean isWholeNumber() {
    return this == INTEGER || this == TIMESTAMP;
  }
}
