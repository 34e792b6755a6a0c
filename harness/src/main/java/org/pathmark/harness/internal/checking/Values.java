package org.pathmark.harness.internal.checking;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.own.ValueType;
import org.pathmark.generator.format.RdfTerms;

/**
 * Spells a value so that it is the same from every driver. Two values are equal if their spellings
 * are.
 */
public final class Values {
  /** The spelling of a missing value. No engine's string is taken to be this. */
  static final String NULL = "\u0000null";

  /** The digits that a double is sure to hold. */
  private static final MathContext SURE = new MathContext(15, RoundingMode.HALF_EVEN);

  /** Sums of floats differ with their order, in the last few of those digits. */
  private static final int DIGITS = 9;

  private static final ObjectMapper JSON = new ObjectMapper();

  private Values() {}

  /**
   * The spelling of a node. A SPARQL engine gives a literal as its value, and the others by its
   * name in N-Triples.
   */
  public static String node(String name) {
    return name.startsWith("\"") ? spell(RdfTerms.value(name)) : name;
  }

  /** Whether these columns say that the one row is a number of answers. */
  public static boolean isCount(List<String> columns) {
    return columns.size() == 1 && columns.get(0).matches("(?i)count(\\(.*\\)|_star\\(\\))?");
  }

  /** Whether the only row says that a query with an empty head has no match. */
  public static boolean denies(List<String> row) {
    return row.equals(List.of("false")) || row.equals(List.of("0"));
  }

  /** A hash of a spelling, by FNV-1a. */
  public static long hash(String spelling) {
    long hash = 0xCBF29CE484222325L;
    for (int i = 0; i < spelling.length(); i++) {
      hash = (hash ^ spelling.charAt(i)) * 0x100000001B3L;
    }
    return hash;
  }

  public static String spell(@Nullable Object value) {
    if (value instanceof String text) {
      return text;
    }
    if (value == null) {
      return NULL;
    }
    if (value instanceof Number number) {
      return number(number);
    }
    if (value instanceof Collection<?> list) {
      return list.stream().map(Values::item).collect(joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> item(String.valueOf(entry.getKey())) + ": " + item(entry.getValue()))
          .sorted()
          .collect(joining(", ", "{", "}"));
    }
    if (value instanceof OffsetDateTime
        || value instanceof ZonedDateTime
        || value instanceof Instant) {
      return spell(LocalDateTime.ofInstant(Instant.from((TemporalAccessor) value), ZoneOffset.UTC));
    }
    if (value instanceof LocalDateTime time && time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      return time.toLocalDate().toString();
    }
    return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
  }

  private static String item(@Nullable Object value) {
    return value instanceof Collection || value instanceof Map ? spell(value) : shown(spell(value));
  }

  /** A spelling among others, in quotation marks where it could be mistaken. */
  static String shown(String spelling) {
    if (spelling.equals(NULL)) {
      return "null";
    }
    boolean plain =
        !spelling.isEmpty()
            && !spelling.equals("null")
            && spelling.equals(spelling.strip())
            && spelling.chars().noneMatch(c -> ",\"[]{}".indexOf(c) >= 0);
    return plain ? spelling : "\"" + spelling.replace("\"", "\"\"") + "\"";
  }

  private static String number(Number number) {
    boolean binary = number instanceof Double || number instanceof Float;
    if (binary ? !Double.isFinite(number.doubleValue()) : !(number instanceof BigDecimal)) {
      return number.toString();
    }
    // A float's shortest decimal form is what was stored in it: 0.1, and not 0.100000001.
    BigDecimal exact = new BigDecimal(number.toString()).stripTrailingZeros();
    if (exact.scale() > 0) {
      exact = exact.precision() - exact.scale() < SURE.getPrecision() ? exact.round(SURE) : exact;
      int wholeDigits = exact.precision() - exact.scale();
      exact = exact.setScale(Math.max(0, DIGITS - wholeDigits), RoundingMode.HALF_EVEN);
    }
    return exact.stripTrailingZeros().toPlainString();
  }

  /** The kinds of value that a file may spell in several ways. */
  enum Kind {
    TEXT,
    NUMBER,
    TRUTH,
    TIME,
    NESTED;

    static Kind of(Object value) {
      if (value instanceof Collection || value instanceof Map) {
        return NESTED;
      }
      if (value instanceof TemporalAccessor) {
        return TIME;
      }
      return value instanceof Number ? NUMBER : value instanceof Boolean ? TRUTH : TEXT;
    }

    /** The spelling of a field, read as a value of this kind if it is one. */
    String spellField(@Nullable String field) {
      try {
        return spell(
            field == null
                ? null
                : switch (this) {
                  case TEXT -> field;
                  case NUMBER -> new BigDecimal(field.strip());
                  case TRUTH ->
                      ValueType.BOOLEAN.parse(
                          field.equals("t") ? "true" : field.equals("f") ? "false" : field);
                  case TIME -> ValueType.TIMESTAMP.parse(field);
                  case NESTED -> JSON.readValue(field, Object.class);
                });
      } catch (IllegalArgumentException | JsonProcessingException other) {
        return spell(field);
      }
    }
  }
}
