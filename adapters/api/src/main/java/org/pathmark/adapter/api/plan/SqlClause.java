package org.pathmark.adapter.api.plan;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.pathmark.adapter.api.Constants;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;

/**
 * The columns, tables and conditions of one clause in SQL. It reads {@code edge(source, label,
 * target)}, {@code node(c1)}, and derived relations whose columns are {@code c1}, {@code c2} and so
 * on.
 */
public final class SqlClause {
  private final Clause clause;
  private final UnaryOperator<String> literal;
  private final UnaryOperator<String> named;
  private final StringJoiner tables = new StringJoiner(", ", " FROM ", "");
  private final StringJoiner where = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
  private final Map<Term, String> firstColumns = new HashMap<>();

  /**
   * Writes a clause.
   *
   * @param literal quotes a text in the engine's dialect
   * @param table the name under which a derived relation is read
   */
  public SqlClause(Clause clause, UnaryOperator<String> literal, UnaryOperator<String> table) {
    this(clause, literal, table, literal);
  }

  /**
   * The same, where a constant may stand for a parameter.
   *
   * @param named the expression for a constant that is no number
   */
  public SqlClause(
      Clause clause,
      UnaryOperator<String> literal,
      UnaryOperator<String> table,
      UnaryOperator<String> named) {
    this.clause = clause;
    this.literal = literal;
    this.named = named;
    int aliases = 0;
    for (Atom atom : clause.body()) {
      if (atom instanceof Atom.Value) {
        continue;
      }
      String alias = "t" + ++aliases;
      if (atom instanceof Atom.Derived derived) {
        read(table.apply(derived.relation()), alias, atom);
      } else if (atom instanceof Atom.Node node) {
        read(clause.valueOf(node.node()).map(this::oneNode).orElse("node"), alias, atom);
      } else {
        readEdges(alias, atom);
      }
    }
  }

  /** The expression for each variable of the head. */
  public List<String> columns() {
    return clause.head().stream()
        .map(
            each ->
                firstColumns.computeIfAbsent(
                    each, unread -> constant(clause.valueOf(unread).orElseThrow())))
        .toList();
  }

  /** The rest of the statement, from the space before {@code FROM} on. */
  public String from() {
    return tables.toString() + where;
  }

  /** Asks for one node's edges, so that no engine lists all nodes to find it. */
  private String oneNode(Constant node) {
    return "(SELECT source AS c1 FROM edge WHERE source = %1$s UNION SELECT target FROM edge WHERE target = %1$s)"
        .formatted(constant(node));
  }

  private void read(String table, String alias, Atom atom) {
    tables.add(table + " " + alias);
    for (int column = 0; column < atom.terms().size(); column++) {
      bind(atom.terms().get(column), alias + ".c" + (column + 1));
    }
  }

  private void readEdges(String alias, Atom atom) {
    tables.add("edge " + alias);
    if (atom instanceof Atom.Edge edge) {
      where.add(alias + ".label = " + literal.apply(edge.label()));
    } else if (atom instanceof Atom.OtherEdge edge && !edge.labels().isEmpty()) {
      where.add(
          edge.labels().stream()
              .map(literal)
              .collect(joining(", ", alias + ".label NOT IN (", ")")));
    }
    bind(atom.terms().get(0), alias + ".source");
    bind(atom.terms().get(1), alias + ".target");
  }

  private void bind(Term term, String column) {
    String value =
        term instanceof Constant constant
            ? constant(constant)
            : firstColumns.putIfAbsent(term, column);
    if (value != null) {
      where.add(column + " = " + value);
    }
  }

  private String constant(Constant constant) {
    return Constants.isNumber(constant.node()) ? constant.node() : named.apply(constant.node());
  }
}
