package org.pathmark.generator.internal.graphfile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.pathmark.generator.internal.text.Words;

/**
 * Where a row has its source, label and target.
 *
 * @param label {@link #NONE} where the rows have no label
 * @param width the most fields that a row may have, or {@link #ANY_WIDTH}
 * @param header the names of all columns, or none where the file has no header
 * @param spaces for the first columns, the ID space to which their ids belong, or an empty string
 */
record Columns(
    int source, int label, int target, int width, List<String> header, List<String> spaces) {
  static final int NONE = -1;
  static final int ANY_WIDTH = Integer.MAX_VALUE;
  static final Columns DEFAULT = parse("source,label,target");
  static final Columns PAIR = parse("source,target");
  static final Columns PAIR_FIRST = parse("source,target,...");
  static final Columns LABEL_LAST = parse("source,target,label");
  static final Columns THIRD_SKIPPED = parse("source,target,-");

  /** What is assumed of a table that has so many columns and no header. */
  static Columns assumed(int width) {
    return width == 2 ? PAIR : DEFAULT;
  }

  /** The columns as {@code --columns} gives them, such as {@code source:User,target,-}. */
  static Columns parse(String text) {
    List<String> words = new ArrayList<>(List.of(text.split(",", -1)));
    boolean open = Words.trim(words.get(words.size() - 1)).equals("...");
    List<String> roles = new ArrayList<>();
    List<String> spaces = new ArrayList<>();
    for (String word : words.subList(0, words.size() - (open ? 1 : 0))) {
      String[] parts = Words.trim(word).split(":", 2);
      String role = Words.match("column", parts[0], List.of("source", "label", "target", "-"));
      if (parts[0].isEmpty() || (!role.equals("-") && roles.contains(role))) {
        throw new IllegalArgumentException(
            parts[0].isEmpty() ? "write - for a column to skip" : role + " is given twice");
      }
      if (parts.length > 1 && (parts[1].isEmpty() || role.equals("label") || role.equals("-"))) {
        throw new IllegalArgumentException("write an ID space as in source:User,target:Film");
      }
      roles.add(role);
      spaces.add(parts.length > 1 ? parts[1] : "");
    }
    if (!roles.contains("source") || !roles.contains("target")) {
      throw new IllegalArgumentException("source and target are both needed");
    }
    return new Columns(
        roles.indexOf("source"),
        roles.indexOf("label"),
        roles.indexOf("target"),
        open ? ANY_WIDTH : roles.size(),
        List.of(),
        spaces);
  }

  /** The columns as {@code --columns} would give them, without ID spaces. */
  String spelling() {
    List<String> words = new ArrayList<>(Collections.nCopies(needed(), "-"));
    words.set(source, "source");
    words.set(target, "target");
    if (hasLabel()) {
      words.set(label, "label");
    }
    words.addAll(
        width - needed() > 3 ? List.of("...") : Collections.nCopies(width - needed(), "-"));
    return String.join(",", words);
  }

  /**
   * The columns as a user would best type them: by name, where a shell leaves the names as they
   * are.
   */
  String option() {
    List<Integer> used = hasLabel() ? List.of(source, target, label) : List.of(source, target);
    if (header.isEmpty() || !used.stream().allMatch(this::hasPlainName)) {
      return spelling()
          .replace("source", role(source))
          .replaceFirst("(?<![^,])target", role(target));
    }
    return String.join(",", used.stream().map(at -> role(at) + "=" + header.get(at)).toList());
  }

  private boolean hasPlainName(int column) {
    String name = header.get(column);
    return name.matches("[\\p{L}_][\\p{L}\\p{N}_.-]*+") && Collections.frequency(header, name) == 1;
  }

  private String role(int column) {
    String role = column == source ? "source" : column == target ? "target" : "label";
    return space(column).matches("\\w++") ? role + ":" + space(column) : role;
  }

  boolean hasLabel() {
    return label != NONE;
  }

  /** The fewest fields that a row may have. */
  int needed() {
    return 1 + Math.max(label, Math.max(source, target));
  }

  boolean fits(int fields) {
    return fields >= needed() && fields <= width;
  }

  boolean isUsed(int column) {
    return column == source || column == label || column == target;
  }

  List<String> unused() {
    return IntStream.range(0, header.size())
        .filter(column -> !isUsed(column))
        .mapToObj(header::get)
        .toList();
  }

  String space(int column) {
    return column < spaces.size() ? spaces.get(column) : "";
  }

  boolean hasSpaces() {
    return !space(source).isEmpty() || !space(target).isEmpty();
  }

  Columns withHeader(List<String> names) {
    return new Columns(source, label, target, width, names, spaces);
  }

  Columns withSpaces(List<String> ofColumns) {
    return new Columns(source, label, target, width, header, ofColumns);
  }

  Columns withSpaces(String ofSource, String ofTarget) {
    List<String> ofColumns = new ArrayList<>(Collections.nCopies(needed(), ""));
    ofColumns.set(source, ofSource);
    ofColumns.set(target, ofTarget);
    return withSpaces(ofColumns);
  }
}
