package org.pathmark.adapter.cypher;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.ToIntFunction;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.adapter.cypher.KuzuPipeline.Column;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** Writes one rule for Kuzu, a conjunct at a time, and drops each variable after its last use. */
final class KuzuRuleWriter {
  private final KuzuTables tables;
  private final KuzuPipeline rows;

  /** Whether a star starts at a constant even where its other end is bound. */
  private final boolean fromConstants;

  private final List<Variable> head;
  private final List<Conjunct> waiting;
  private final Map<Variable, Column> bound = new LinkedHashMap<>();

  /**
   * Writes a rule whose constants are names of parameters, whose paths are simplified, and whose
   * stars each repeat one relationship.
   */
  KuzuRuleWriter(
      KuzuTables tables,
      ToIntFunction<Relationship> depth,
      Rule rule,
      Style style,
      boolean fromConstants) {
    this.fromConstants = fromConstants;
    this.tables = tables;
    rows = new KuzuPipeline(tables, depth);
    head = rule.head();
    waiting = new ArrayList<>(rule.body());
    if (style == Style.DIRECT) {
      matchPlainConjuncts();
    }
    while (!waiting.isEmpty()) {
      walk(next());
    }
  }

  /** Clauses that give one row for each head tuple. */
  String clauses() {
    return rows.text();
  }

  /** The clause that returns those rows, as one branch of a union. */
  String tuples() {
    if (head.isEmpty()) {
      return "RETURN DISTINCT " + rows.any().id() + " >= 0 AS holds\n";
    }
    // Without this DISTINCT, Kuzu 0.11 can leave duplicates in the union.
    StringJoiner columns = new StringJoiner(", ", "RETURN DISTINCT ", "\n");
    List<String> ids = head.stream().map(each -> column(each).orElseThrow().id()).toList();
    for (int i = 0; i < ids.size(); i++) {
      // It crashes on a union that returns one expression twice.
      String apart = ids.indexOf(ids.get(i)) == i ? "" : " + " + i + " - " + i;
      columns.add(ids.get(i) + apart + " AS c" + i);
    }
    return columns.toString();
  }

  /** Puts all conjuncts that are chains of relationships in one MATCH, which Kuzu orders. */
  private void matchPlainConjuncts() {
    List<String> patterns = new ArrayList<>();
    List<String> conditions = new ArrayList<>();
    for (Conjunct conjunct : List.copyOf(waiting)) {
      List<PathExpression> parts = PathRewrites.parts(conjunct.path());
      if (!parts.isEmpty() && parts.stream().allMatch(part -> Relationship.of(part).isPresent())) {
        waiting.remove(conjunct);
        StringJoiner chain = new StringJoiner("()");
        parts.forEach(part -> chain.add(tables.pattern(Relationship.of(part).orElseThrow(), "")));
        String source = node(conjunct.source(), conditions);
        patterns.add(source + chain + node(conjunct.target(), conditions));
      }
    }
    if (!patterns.isEmpty()) {
      rows.match(patterns, conditions);
      dropFinishedVariables();
    }
  }

  private String node(Term term, List<String> conditions) {
    Column node = column(term).orElseGet(rows::newNode);
    if (term instanceof Constant constant) {
      conditions.add(node.id() + " = " + parameter(constant));
    } else {
      bound.put((Variable) term, node);
    }
    return rows.pattern(node);
  }

  /** The first conjunct that continues the rows so far, turned to start at their end of it. */
  private Conjunct next() {
    Conjunct next =
        waiting.stream()
            .filter(each -> bound.containsKey(each.source()) || bound.containsKey(each.target()))
            .findFirst()
            .or(() -> waiting.stream().filter(KuzuRuleWriter::hasConstant).findFirst())
            .orElse(waiting.get(0));
    waiting.remove(next);
    if (fromConstants && hasConstant(next) && next.path().isRecursive()) {
      return next.source() instanceof Constant ? next : next.reversed();
    }
    boolean turn =
        !bound.containsKey(next.source())
            && (bound.containsKey(next.target())
                || (next.source() instanceof Variable && next.target() instanceof Constant));
    return turn ? next.reversed() : next;
  }

  private static String parameter(Constant constant) {
    return "$" + constant.node();
  }

  private static boolean hasConstant(Conjunct conjunct) {
    return conjunct.source() instanceof Constant || conjunct.target() instanceof Constant;
  }

  private void walk(Conjunct conjunct) {
    Column from =
        conjunct.source() instanceof Constant constant
            ? rows.lookUp(parameter(constant))
            : bound.computeIfAbsent((Variable) conjunct.source(), unbound -> rows.newNode());
    Term target = conjunct.target();
    bound.keySet().removeIf(variable -> !isNeeded(variable) && !variable.equals(target));
    Optional<String> end =
        target instanceof Constant constant
            ? Optional.of(parameter(constant))
            : column(target).map(Column::id);
    Column reached = rows.follow(from, conjunct.path(), List.copyOf(bound.values()));
    if (end.isPresent()) {
      rows.require(reached.id() + " = " + end.get());
    } else {
      bound.put((Variable) target, reached);
    }
    dropFinishedVariables();
  }

  private void dropFinishedVariables() {
    bound.keySet().removeIf(variable -> !isNeeded(variable));
    rows.keep(List.copyOf(bound.values()));
  }

  private boolean isNeeded(Variable variable) {
    return head.contains(variable)
        || waiting.stream()
            .anyMatch(c -> c.source().equals(variable) || c.target().equals(variable));
  }

  private Optional<Column> column(Term term) {
    return Optional.ofNullable(bound.get(term));
  }
}
