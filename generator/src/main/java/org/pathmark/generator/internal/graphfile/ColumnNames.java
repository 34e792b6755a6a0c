package org.pathmark.generator.internal.graphfile;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.generator.internal.text.Words;

/** What the names in a header say of their columns. */
final class ColumnNames {
  // Where a header has two names for one role and no pair decides, the earlier in these lists wins.
  private static final List<String> SOURCES =
      words(":startid node1 source src from subject start head subj s");
  private static final List<String> LABELS =
      words(
          "label predicate relation relationship type :type edge rel pred property p interaction");
  private static final List<String> TARGETS =
      words(":endid target trg to object end tail tgt dst dest destination obj o node2");

  /**
   * Names of a source and a target that go together, and then of the label that goes with them.
   * Beside the first two, a column called source more likely tells where an edge was found.
   */
  private static final List<List<String>> PAIRS =
      Stream.of(
              "node1 node2",
              "subject object predicate",
              "source target",
              "source trg",
              "source tgt",
              "source dst",
              "source dest",
              "source destination",
              "src trg",
              "src tgt",
              "src dst",
              "from to",
              "head tail relation",
              "subj obj")
          .map(ColumnNames::words)
          .toList();

  private static final Pattern NEO4J_ROLE =
      Pattern.compile("[^:]*+(:(?:startid|endid))([({].*)?|(:type)");

  /** How Neo4j's and Gremlin's bulk loaders mark the source, the label and the target. */
  private static final List<Pattern> RESERVED =
      Stream.of(
              "[^:]*+:startid([({（].*)?|~from", "[^:]*+:type|~label", "[^:]*+:endid([({（].*)?|~to")
          .map(Pattern::compile)
          .toList();

  private static final Pattern NEO4J_SPACE =
      Pattern.compile("(?i)(?:[^:]*+:)? *+(?:START|END)[-_ ]?ID *+[(（]([^()（）]++)[)）].*+");
  private static final Pattern TYPED_ID = Pattern.compile("(?i)(\\w++)\\.id(\\.\\d++)?");
  private static final Pattern NODE_ID = Pattern.compile("[a-z0-9]*+:id([({].*)?");
  private static final Pattern MEASURE =
      Pattern.compile(".*(weight|time|date|year|value|cost|score|rating|count|sign|distance).*");

  private ColumnNames() {}

  /** The columns that reserved names give. Beside those, any other column is a mere property. */
  static Optional<Columns> specified(List<String> fields) {
    List<String> folded = fields.stream().map(Words::fold).toList();
    return of(
        RESERVED.stream()
            .mapToInt(
                role ->
                    IntStream.range(0, folded.size())
                        .filter(at -> role.matcher(folded.get(at)).matches())
                        .findFirst()
                        .orElse(-1))
            .toArray(),
        fields);
  }

  /** Whether a name is reserved for the id of a node. That counts where none is for an end. */
  static boolean specifiesNodes(List<String> fields) {
    return fields.stream()
        .map(Words::fold)
        .anyMatch(field -> field.equals("~id") || NODE_ID.matcher(field).matches());
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }

  /** The columns that these fields name, if they name a source and a target. */
  static Optional<Columns> of(List<String> fields) {
    return specified(fields).or(() -> of(roles(fields), fields));
  }

  private static Optional<Columns> of(int[] found, List<String> fields) {
    return found[0] < 0 || found[2] < 0
        ? Optional.empty()
        : Optional.of(columns(found[0], found[1], found[2], fields));
  }

  /**
   * The columns of a table whose two ends are named after their types, as in {@code
   * Person.id|Tag.id}. Where the name of the file gives the types, {@code PersonId|TagId} and
   * {@code id|hastag_tag} do too.
   */
  static Optional<Columns> ofTypes(List<String> fields, TableFile file) {
    int[] ids =
        IntStream.range(0, fields.size())
            .filter(i -> TYPED_ID.matcher(fields.get(i)).matches() || file.isId(fields.get(i)))
            .toArray();
    if (ids.length >= 2) {
      return Optional.of(columns(ids[0], Columns.NONE, ids[1], fields));
    }
    boolean keyed = fields.size() == 2 && fields.get(0).equals("id") && file.namesTypes();
    return keyed ? Optional.of(columns(0, Columns.NONE, 1, fields)) : Optional.empty();
  }

  /** Columns below these names, with the ID spaces that the names give. */
  static Columns columns(int source, int label, int target, List<String> fields) {
    List<String> spaces = fields.stream().map(ColumnNames::space).toList();
    return new Columns(source, label, target, fields.size(), fields, spaces);
  }

  private static String space(String field) {
    Matcher neo4j = NEO4J_SPACE.matcher(field);
    if (neo4j.matches()) {
      return neo4j.group(1);
    }
    // In a.id and Source.id, as queries and data frames export them, the first word is no type.
    Matcher typed = TYPED_ID.matcher(field);
    return typed.matches()
            && typed.group(1).matches("[A-Z]\\w*[A-Za-z]")
            && !SOURCES.contains(key(field))
            && !TARGETS.contains(key(field))
        ? typed.group(1)
        : "";
  }

  /** The role that is missing from fields that are nearly a header, as they name two of three. */
  static Optional<String> missingRole(List<String> fields) {
    // A single letter is as likely to be a node.
    int[] found = roles(fields.stream().map(field -> field.length() > 1 ? field : "").toList());
    int[] missing = IntStream.range(0, 3).filter(role -> found[role] < 0).toArray();
    return missing.length == 1
        ? Optional.of(words("source label target").get(missing[0]))
        : Optional.empty();
  }

  /** The column that may hold the labels under another name, in a header that names none. */
  static Optional<Columns> withLikelyLabel(Columns columns) {
    return IntStream.range(0, columns.width())
        .filter(column -> !columns.isUsed(column))
        .filter(
            column -> {
              String name = key(columns.header().get(column));
              boolean between = column == columns.source() + 1 && column == columns.target() - 1;
              return (between
                      && columns.width() == 3
                      && !MEASURE.matcher(name).matches()
                      && !name.contains(":"))
                  || name.matches(
                      "lables?|labels|lab|lbl|predicat|relations|relationships|reltypes");
            })
        .mapToObj(column -> columns(columns.source(), column, columns.target(), columns.header()))
        .findFirst();
  }

  /** The place of a name among those of a label, the likeliest first, or -1. */
  static int labelRank(String name) {
    return LABELS.indexOf(key(name));
  }

  /**
   * Whether these fields head a table of nodes, of their types or of one of their attributes, as is
   * written beside a table of edges.
   */
  static boolean headsNodes(List<String> fields) {
    List<String> folded = fields.stream().map(Words::fold).toList();
    return fields.equals(List.of("type", "first", "last", "count"))
        || (!fields.isEmpty() && folded.get(0).matches("~?(node)?id"))
        || (fields.size() > 1 && folded.get(0).equals("creationdate") && folded.contains("id"))
        || folded.stream().anyMatch(field -> NODE_ID.matcher(field).matches())
        || (fields.size() == 2 && fields.get(0).matches("[A-Z]\\w*+\\.id"));
  }

  /** The columns of the source, the label and the target, with -1 for one that is not named. */
  private static int[] roles(List<String> fields) {
    List<String> keys = fields.stream().map(ColumnNames::key).toList();
    for (List<String> pair : PAIRS) {
      if (keys.containsAll(pair.subList(0, 2))) {
        int label = first(Stream.concat(pair.stream().skip(2), LABELS.stream()), keys);
        return new int[] {keys.indexOf(pair.get(0)), label, keys.indexOf(pair.get(1))};
      }
    }
    return Stream.of(SOURCES, LABELS, TARGETS)
        .mapToInt(names -> first(names.stream(), keys))
        .toArray();
  }

  private static int first(Stream<String> names, List<String> keys) {
    return names.mapToInt(keys::indexOf).filter(column -> column >= 0).findFirst().orElse(-1);
  }

  /** Brings {@code Source_ID}, {@code edge type} and {@code FromNodeId} to their bare names. */
  private static String key(String field) {
    String key = Words.fold(field).replace('（', '(');
    Matcher neo4j = NEO4J_ROLE.matcher(key);
    if (neo4j.matches()) {
      return neo4j.group(1) == null ? key : neo4j.group(1);
    }
    int group = key.indexOf('(');
    key = group > 0 ? key.substring(0, group) : key;
    key = key.replaceFirst("^[:?~#]", "");
    for (String suffix :
        List.of("nodeid", ".id", "id", "node", "vertex", "name", "label", "type")) {
      if (key.length() > suffix.length() + 1 && key.endsWith(suffix)) {
        String bare = key.substring(0, key.length() - suffix.length());
        // The label or type of a source is not the source.
        boolean ofNode =
            (suffix.equals("label") || suffix.equals("type")) && !LABELS.contains(bare);
        return ofNode ? key : bare;
      }
    }
    return key;
  }
}
