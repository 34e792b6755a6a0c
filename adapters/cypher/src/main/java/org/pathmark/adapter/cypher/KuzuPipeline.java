package org.pathmark.adapter.cypher;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Step;

/**
 * The clauses of one rule for Kuzu so far. Duplicates are removed before each step of a path.
 *
 * <p>Kuzu has no union inside a query. For an alternative, each row is therefore copied once for
 * each option, and each option gets a column, which is null in the copies of the others. The
 * options are then followed in turn with OPTIONAL MATCH, which passes those nulls through.
 */
final class KuzuPipeline {
  /** A variable that holds a node, or else a node's id. Kuzu can compute only the latter. */
  record Column(String name, boolean isNode) {
    String id() {
      return isNode ? name + ".id" : name;
    }
  }

  private final KuzuTables tables;

  /** Gives a length that no shortest path along a relationship exceeds. */
  private final ToIntFunction<Relationship> depth;

  private final StringBuilder text = new StringBuilder();
  private final Set<Column> scope = new LinkedHashSet<>();
  private int made;

  /** Whether no two rows agree on all the variables in scope. */
  private boolean distinct = true;

  /** Whether Kuzu has seen a filter, without which it would start a star at every node. */
  private boolean filtered;

  /** How many alternatives enclose the clauses that are being written. */
  private int alternatives;

  KuzuPipeline(KuzuTables tables, ToIntFunction<Relationship> depth) {
    this.depth = depth;
    this.tables = tables;
  }

  String text() {
    return text.toString();
  }

  /** A variable that ranges over all nodes, from the first clause that uses it. */
  Column newNode() {
    return new Column("n" + ++made, true);
  }

  /** Some variable in scope. */
  Column any() {
    return scope.iterator().next();
  }

  /** The pattern for a node, which is in scope from then on. */
  String pattern(Column node) {
    return "(" + node.name() + (scope.add(node) ? ":Node)" : ")");
  }

  /** Adds one MATCH of several patterns. */
  void match(List<String> patterns, List<String> conditions) {
    add("MATCH " + String.join(",\n  ", patterns));
    if (!conditions.isEmpty()) {
      add("WHERE " + String.join(" AND ", conditions));
      filtered = true;
    }
    distinct = false;
  }

  /** Binds a new variable to a constant's node. */
  Column lookUp(String id) {
    filtered = true;
    return node(new Column(id, false));
  }

  /** Keeps the rows that meet a condition. */
  void require(String condition) {
    add("WITH " + names(scope) + " WHERE " + condition);
  }

  /** Leaves the distinct rows of these columns. With none, it leaves one row if there is any. */
  void keep(List<Column> columns) {
    if (columns.isEmpty()) {
      // Kuzu 0.11 ignores both DISTINCT and LIMIT on a constant, so some id has to stay.
      Column first = newId();
      project("DISTINCT ", List.of(), List.of(any().id()), List.of(first), " LIMIT 1");
    } else if (!distinct || !columns.containsAll(scope)) {
      project("DISTINCT ", columns, List.of(), List.of(), "");
    }
  }

  /** Follows a path, and returns the column of its end. Only {@code kept} is sure to stay too. */
  Column follow(Column from, PathExpression path, List<Column> kept) {
    Optional<Relationship> relationship = Relationship.of(path);
    if (relationship.isPresent()) {
      Column to = step(node(from), tables.pattern(relationship.get(), ""), alternatives > 0);
      distinct &= path instanceof Step;
      return to;
    }
    List<PathExpression> parts = PathRewrites.parts(path);
    if (parts.size() > 1) {
      return inTurn(from, parts, kept);
    }
    if (path instanceof Repeat repeat && !(repeat.isUnbounded() && repeat.min() == 0)) {
      return follow(from, PathRewrites.unrolled(repeat), kept);
    }
    if (!scope.contains(from)) {
      add("MATCH " + pattern(from));
      // A search from all nodes is what is wanted here.
      filtered |= path instanceof Repeat;
    }
    if (path instanceof Repeat repeat) {
      return star(from, Relationship.of(repeat.body()).orElseThrow(), kept);
    }
    return parts.isEmpty() ? from : alternative(from, path, kept);
  }

  private Column inTurn(Column from, List<PathExpression> parts, List<Column> kept) {
    Column at = from;
    for (PathExpression part : parts) {
      if (!at.equals(from)) {
        keep(with(kept, List.of(at)));
      }
      at = follow(at, part, kept);
    }
    return at;
  }

  /** A plain star would list every walk. SHORTEST searches, but leaves out the empty path. */
  private Column star(Column from, Relationship relationship, List<Column> kept) {
    Column start = node(from);
    if (!filtered) {
      require(start.id() + (alternatives > 0 ? " IS NULL OR " + start.id() : "") + " >= 0");
      filtered = true;
    }
    String length = "* SHORTEST 1.." + depth.applyAsInt(relationship);
    Column end = step(start, tables.pattern(relationship, length), true);
    return distinctIds("[" + start.id() + ", " + end.id() + "]", kept, true);
  }

  private Column alternative(Column from, PathExpression path, List<Column> kept) {
    List<PathExpression> options = mergedOptions(path);
    String option = "option" + ++made;
    add("UNWIND range(1, " + options.size() + ") AS " + option);
    List<Column> ends =
        new ArrayList<>(Stream.generate(this::newId).limit(options.size()).toList());
    List<String> starts =
        IntStream.rangeClosed(1, options.size())
            .mapToObj(i -> "CASE WHEN " + option + " = " + i + " THEN " + from.id() + " END")
            .toList();
    project("", kept, starts, ends, "");
    alternatives++;
    for (int i = 0; i < options.size(); i++) {
      Column start = ends.remove(i);
      ends.add(i, follow(start, options.get(i), with(kept, ends)));
      if (i < options.size() - 1) {
        keep(with(kept, ends));
      }
    }
    alternatives--;
    return distinctIds(
        ends.stream().map(Column::id).collect(joining(", ", "coalesce(", ")")), kept, false);
  }

  /** The options, with the single edges of each direction as one. */
  private static List<PathExpression> mergedOptions(PathExpression path) {
    List<PathExpression> rest = new ArrayList<>(PathRewrites.options(path));
    List<PathExpression> merged = new ArrayList<>();
    for (boolean inverse : List.of(false, true)) {
      List<PathExpression> edges =
          rest.stream().filter(each -> each instanceof Step s && s.inverse() == inverse).toList();
      if (!edges.isEmpty()) {
        merged.add(PathExpression.alternative(edges));
        rest.removeAll(edges);
      }
    }
    merged.addAll(rest);
    return merged;
  }

  /** A new column for the distinct values of an expression, or for the items of its lists. */
  private Column distinctIds(String expression, List<Column> kept, boolean isList) {
    Column id = newId();
    String condition = alternatives > 0 ? "" : " WHERE " + id.name() + " IS NOT NULL";
    filtered |= alternatives == 0;
    if (isList) {
      add("UNWIND " + expression + " AS " + id.name());
      project("DISTINCT ", with(kept, List.of(id)), List.of(), List.of(), condition);
    } else {
      project("DISTINCT ", kept, List.of(expression), List.of(id), condition);
    }
    return id;
  }

  private Column step(Column from, String relationship, boolean optional) {
    Column to = newNode();
    add((optional ? "OPTIONAL MATCH " : "MATCH ") + pattern(from) + relationship + pattern(to));
    return to;
  }

  /** With {@code {id: …}} in the pattern, Kuzu 0.11 fails or searches from all nodes later on. */
  private Column node(Column column) {
    if (column.isNode()) {
      return column;
    }
    Column node = newNode();
    String match = alternatives > 0 ? "OPTIONAL MATCH " : "MATCH ";
    add(match + pattern(node) + " WHERE " + node.id() + " = " + column.id());
    return node;
  }

  private void project(
      String modifier, List<Column> kept, List<String> values, List<Column> named, String end) {
    scope.clear();
    scope.addAll(kept);
    List<String> items = new ArrayList<>(scope.stream().map(Column::name).toList());
    for (int i = 0; i < values.size(); i++) {
      items.add(values.get(i) + " AS " + named.get(i).name());
    }
    scope.addAll(named);
    add("WITH " + modifier + String.join(", ", items) + end);
    distinct = !modifier.isEmpty();
  }

  private Column newId() {
    return new Column("id" + ++made, false);
  }

  private void add(String clause) {
    text.append(clause).append('\n');
  }

  private static String names(Set<Column> columns) {
    return columns.stream().map(Column::name).collect(joining(", "));
  }

  private static List<Column> with(List<Column> first, List<Column> more) {
    return Stream.concat(first.stream(), more.stream()).toList();
  }
}
