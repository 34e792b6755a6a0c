package org.pathmark.adapter.api.own;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/** The types of properties and parameters, from the narrowest to the widest. */
public enum ValueType {
  /** A {@link Long}. */
  INTEGER,
  /** A {@link Double}. */
  FLOAT,
  /** A {@link Boolean}. */
  BOOLEAN,
  /** A {@link LocalDate}. */
  DATE,
  /** A {@link LocalDateTime} in UTC. */
  TIMESTAMP,
  /** A {@link String}. */
  STRING;

  /**
   * The value that a text spells, such as the value's own {@code toString()}.
   *
   * @throws IllegalArgumentException if it spells none of this type
   */
  public Object parse(String text) {
    String word = text.strip();
    try {
      return switch (this) {
        case INTEGER -> Long.valueOf(word);
        case FLOAT ->
            word.matches("NaN|-?Infinity")
                ? Double.parseDouble(word)
                : new BigDecimal(word).doubleValue();
        case BOOLEAN -> truth(word);
        case DATE -> LocalDate.parse(word);
        case TIMESTAMP -> timestamp(word);
        case STRING -> text;
      };
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static boolean truth(String word) {
    if (!word.matches("(?i)true|false")) {
      throw new IllegalArgumentException(word + " is neither true nor false");
    }
    return Boolean.parseBoolean(word);
  }

  private static LocalDateTime timestamp(String word) {
    if (!word.contains(":")) {
      return LocalDate.parse(word).atStartOfDay();
    }
    // PostgreSQL writes an offset as +01, and others write +0100.
    String iso =
        word.replaceFirst(" ", "T")
            .replaceFirst("([+-]\\d\\d)$", "$1:00")
            .replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2");
    return iso.matches(".*T.*[Z+-].*")
        ? OffsetDateTime.parse(iso).withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime()
        : LocalDateTime.parse(iso);
  }
}
