package org.pathmark.generator.format;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a row has its source, label and target.
 *
 * @param header the names of all columns, or none where the file has no header
 */
record Columns(int source, int label, int target, List<String> header) {
  static final Columns DEFAULT = new Columns(0, 1, 2, List.of());

  // Where a header has two names for one role, the earlier in these lists wins.
  private static final List<List<String>> NAMES =
      List.of(
          List.of("source", "src", "from", "subject", "start", "head", "subj", "s", "node1"),
          List.of(
              "label",
              "predicate",
              "relation",
              "relationship",
              "type",
              "edge",
              "rel",
              "pred",
              "property",
              "p"),
          List.of(
              "target",
              "trg",
              "to",
              "object",
              "end",
              "tail",
              "tgt",
              "dst",
              "dest",
              "destination",
              "obj",
              "o",
              "node2"));

  /** The columns that these fields name, if they name all three. */
  static Optional<Columns> of(List<String> fields) {
    int[] found = roles(fields);
    if (Arrays.stream(found).anyMatch(column -> column < 0)) {
      return Optional.empty();
    }
    return Optional.of(new Columns(found[0], found[1], found[2], fields));
  }

  /** What is wrong with fields that are nearly a header, in that they name two of the three. */
  static Optional<String> fault(List<String> fields) {
    // A single letter is as likely to be a node.
    int[] found = roles(fields.stream().map(field -> field.length() > 1 ? field : "").toList());
    int[] missing = IntStream.range(0, 3).filter(role -> found[role] < 0).toArray();
    if (missing.length != 1) {
      return Optional.empty();
    }
    return Optional.of(
        "this looks like a header, but no column is named "
            + Words.show(NAMES.get(missing[0]).get(0))
            + "; if it is an edge, put the header 'source label target' above it");
  }

  /**
   * Whether these fields head a table of nodes or of their types, as is written beside a table of
   * edges.
   */
  static boolean headsNodes(List<String> fields) {
    return fields.equals(List.of("type", "first", "last", "count"))
        || (!fields.isEmpty() && Words.fold(fields.get(0)).matches("(node)?id|[a-z]*:id([({].*)?"));
  }

  private static int[] roles(List<String> fields) {
    List<String> keys = fields.stream().map(Columns::key).toList();
    return NAMES.stream()
        .mapToInt(
            names ->
                names.stream()
                    .mapToInt(keys::indexOf)
                    .filter(column -> column >= 0)
                    .findFirst()
                    .orElse(-1))
        .toArray();
  }

  /**
   * Brings {@code Source_ID}, {@code edge type} and {@code :START_ID(Node)} to their bare names.
   */
  private static String key(String field) {
    String key = Words.fold(field);
    int group = key.indexOf('(');
    key = group > 0 ? key.substring(0, group) : key;
    key =
        key.startsWith(":") || key.startsWith("?") || key.startsWith("~") ? key.substring(1) : key;
    for (String suffix : List.of("id", "node", "vertex", "name", "label", "type")) {
      if (key.length() > suffix.length() + 1 && key.endsWith(suffix)) {
        String bare = key.substring(0, key.length() - suffix.length());
        // The label or type of a source is not the source.
        boolean ofNode =
            (suffix.equals("label") || suffix.equals("type")) && !NAMES.get(1).contains(bare);
        return ofNode ? key : bare;
      }
    }
    return key;
  }

  int width() {
    return Math.max(3, header.size());
  }

  List<String> unused() {
    return IntStream.range(0, header.size())
        .filter(column -> column != source && column != label && column != target)
        .mapToObj(header::get)
        .toList();
  }
}
