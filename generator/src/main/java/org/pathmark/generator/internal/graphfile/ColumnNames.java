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

  // These only shape questions and warnings. They are matched against the words of a name.
  private static final Pattern AMOUNT =
      Pattern.compile(
          "(time|date|weight|year|month|day|hour|minute|week|quarter|timestamp|datetime|ts|value|cost|price|amount|quantity|discount|total|score|rating|star|count|sign|distance|dist|delay|duration|length|size|age|since|lat|lon|latitude|longitude|probability|confidence)s?");
  private static final Pattern LEAVING =
      Pattern.compile(
          "source|src|from|origin|orig|start|parent|head|subject|sender|follower|citing|1|a");
  private static final Pattern ARRIVING =
      Pattern.compile(
          "target|tgt|dst|dest|destination|to|end|child|tail|object|receiver|recipient|followee|followed|friend|cited|2|b");
  private static final Pattern USUAL =
      Pattern.compile(
          "id|name|title|kind|category|user|item|person|node|vertex|entity|city|country|who|whom|col|column");

  private ColumnNames() {}

  /** The words of a name such as {@code fromUser_ID2}, in lower case. */
  private static List<String> parts(String name) {
    return Stream.of(name.split("[^\\p{L}\\p{N}]++|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})"))
        .filter(part -> !part.isEmpty())
        .map(Words::fold)
        .toList();
  }

  private static boolean has(String name, Pattern word) {
    return parts(name).stream().anyMatch(word.asMatchPredicate());
  }

  static boolean isId(String name) {
    return parts(name).contains("id") || name.matches("(?i)(user|item|movie|node)id");
  }

  /** Whether a first column of this name is what a table has one row for. */
  static boolean isKey(String name) {
    return Words.fold(name).matches("node|vertex|name|key");
  }

  static boolean isMeasure(String name) {
    return has(name, AMOUNT);
  }

  /** Whether it is what data frames call the column that numbers their rows. */
  static boolean isRowNumber(String name) {
    return Words.fold(name).matches("|index|unnamed:0");
  }

  /** Whether it is made of words that are common in headers, and rare as the names of nodes. */
  static boolean isUsual(String name) {
    List<String> words = parts(name).stream().filter(part -> !part.matches("[12ab]")).toList();
    return !words.isEmpty()
        && words.stream()
            .allMatch(
                word ->
                    Stream.of(AMOUNT, LEAVING, ARRIVING, USUAL)
                        .anyMatch(each -> each.matcher(word).matches()));
  }

  /** Whether two names go together as those of the ends of an edge do. */
  static boolean suggestEnds(String source, String target) {
    return has(source, LEAVING) && has(target, ARRIVING);
  }

  /** Whether the ends have names that would also suit the two times of a period, beside others. */
  static boolean mayNamePeriod(Columns columns) {
    return columns.unused().size() >= 2
        && Words.fold(columns.header().get(columns.source())).matches("from|start");
  }

  /** The columns with ID spaces, where their names may be those of two kinds of thing. */
  static Optional<Columns> withIdSpaces(Columns columns) {
    if (columns.header().isEmpty()) {
      return Optional.empty();
    }
    String source = columns.header().get(columns.source());
    String target = columns.header().get(columns.target());
    List<String> kinds =
        Stream.of(source, target)
            .map(
                name ->
                    name.replaceFirst("(?i)[-_. ]?id(?=[-_ ]?[0-9]*+$)|^id[-_ ]", "")
                        .replaceAll("[^A-Za-z]", ""))
            .toList();
    return kinds.stream().anyMatch(kind -> kind.length() < 2)
            || kinds.get(0).equalsIgnoreCase(kinds.get(1))
            || has(target, ARRIVING)
            || has(source, LEAVING)
        ? Optional.empty()
        : Optional.of(columns.withSpaces(kinds.get(0), kinds.get(1)));
  }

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
