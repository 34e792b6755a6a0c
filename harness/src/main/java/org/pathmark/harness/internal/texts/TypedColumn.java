package org.pathmark.harness.internal.texts;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.own.ValueType;

/**
 * A column of parameters or properties. Its heading may declare its type, as in {@code size:int}.
 * Otherwise it has the narrowest type that spells each of its values without loss.
 */
final class TypedColumn {
  private static final String NODE = "node";

  private static final Map<ValueType, String> DECLARED =
      new EnumMap<>(
          Map.of(
              ValueType.INTEGER, "int|integer|long|bigint|short|byte",
              ValueType.FLOAT, "float|double",
              ValueType.BOOLEAN, "boolean|bool",
              ValueType.DATE, "date",
              ValueType.TIMESTAMP, "timestamp|datetime|localdatetime",
              ValueType.STRING, "string|text|char|label|id(\\(.*\\))?|" + NODE));

  /** A leading zero or more digits than a long holds mark a code, which is no number. */
  private static final Map<ValueType, Pattern> INFERRED =
      new EnumMap<>(
          Map.of(
              ValueType.INTEGER, Pattern.compile("0|-?[1-9]\\d{0,18}"),
              ValueType.FLOAT,
                  Pattern.compile(
                      "-?(0|[1-9]\\d{0,14})(\\.\\d+([eE][+-]?\\d{1,2})?|[eE][+-]\\d{1,2})?"),
              ValueType.BOOLEAN, Pattern.compile("(?i)true|false"),
              ValueType.DATE, Pattern.compile("\\d{4}-\\d\\d-\\d\\d"),
              ValueType.TIMESTAMP, Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:.*)?")));

  final String name;
  private final CsvFile file;
  private final String declaration;
  private final Set<ValueType> possible = EnumSet.allOf(ValueType.class);
  private boolean hasValues;

  private TypedColumn(CsvFile file, String heading) {
    this.file = file;
    int colon = heading.contains("//") ? -1 : heading.indexOf(':');
    name = colon < 0 ? heading : heading.substring(0, colon).strip();
    declaration = colon < 0 ? "" : heading.substring(colon + 1).strip().toLowerCase(Locale.ROOT);
    if (isDeclared() && !isIgnored()) {
      // An array of Neo4j's stays the text that the file has.
      String declared = declaration.endsWith("[]") ? "string" : declaration;
      possible.removeIf(type -> !declared.matches(requireNonNull(DECLARED.get(type))));
      if (possible.isEmpty()) {
        throw file.error(
            1,
            "the column "
                + heading
                + " has no known type; write int, float, boolean, date, timestamp, string or node");
      }
    }
  }

  /** The columns of a file, each of which has seen all of its values. */
  static List<TypedColumn> of(CsvFile file) {
    List<TypedColumn> columns = headed(file);
    file.forEachRow(
        (line, fields) -> {
          for (int i = 0; i < columns.size(); i++) {
            columns.get(i).see(fields.get(i));
          }
        });
    return columns;
  }

  /** The columns of a file, as far as its header tells. */
  static List<TypedColumn> headed(CsvFile file) {
    List<TypedColumn> columns =
        file.header().stream().map(heading -> new TypedColumn(file, heading)).toList();
    Set<String> names = new HashSet<>();
    for (TypedColumn column : columns) {
      if (!column.name.isEmpty() && !names.add(column.name)) {
        throw file.error(1, "two columns are called " + column.name);
      }
    }
    return columns;
  }

  private void see(@Nullable String field) {
    if (field != null && !field.isEmpty() && !isDeclared()) {
      hasValues = true;
      possible.removeIf(type -> type != ValueType.STRING && !spells(type, field));
    }
  }

  private static boolean spells(ValueType type, String field) {
    try {
      return requireNonNull(INFERRED.get(type)).matcher(field).matches()
          && type.parse(field) != null;
    } catch (IllegalArgumentException outOfRange) {
      return false;
    }
  }

  boolean isDeclared() {
    return !declaration.isEmpty();
  }

  boolean isDeclaredAsNode() {
    return declaration.equals(NODE);
  }

  boolean isIgnored() {
    return declaration.equals("ignore");
  }

  boolean hasValues() {
    return hasValues || isDeclared();
  }

  ValueType type() {
    return hasValues() ? possible.iterator().next() : ValueType.STRING;
  }

  /** The value of a field, in this column's type or in a wider one. */
  Object value(long line, String field, ValueType type) {
    try {
      return type.parse(field);
    } catch (IllegalArgumentException other) {
      throw file.error(line, "'" + field + "' in the column " + name + " is no " + label(type));
    }
  }

  static String label(ValueType type) {
    return type.name().toLowerCase(Locale.ROOT);
  }
}
