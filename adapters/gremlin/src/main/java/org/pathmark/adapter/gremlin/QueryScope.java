package org.pathmark.adapter.gremlin;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** The step labels of one query, and the tables that it fills before its rules run. */
final class QueryScope {
  private final Map<Variable, String> variables = new HashMap<>();
  private final Set<String> unread = new HashSet<>();
  private final List<List<String>> tables = new ArrayList<>();
  private final Function<Constant, String> ids;
  private boolean selectsTable;
  private int made;

  /** A scope in which this function writes the id of a constant's vertex. */
  QueryScope(Function<Constant, String> ids) {
    this.ids = ids;
  }

  /** The step that keeps only a constant's vertex. */
  String is(Constant constant) {
    return "hasId(" + ids.apply(constant) + ")";
  }

  /** The step that gives the vertices at which a term may be. */
  String start(Term term) {
    return term instanceof Constant constant ? "V(" + ids.apply(constant) + ")" : "V()";
  }

  /**
   * The step that labels the current vertex. It is left out of the text if no step {@linkplain
   * #read reads} the label, because any label makes every traverser keep a path.
   */
  String bind(Variable variable) {
    return "as(" + name(variable) + ")";
  }

  /** The labels of these variables, as the arguments of a step. */
  String read(List<Variable> columns) {
    columns.forEach(column -> unread.remove(bind(column)));
    return columns.stream().map(this::name).distinct().collect(joining(", "));
  }

  String read(Variable variable) {
    return read(List.of(variable));
  }

  /** A new label or name of a table. */
  String fresh(String stem) {
    return "'" + stem + ++made + "'";
  }

  /** Adds steps that fill a table. They may read the tables that were added before. */
  void fill(List<String> steps) {
    tables.add(steps);
  }

  /** The step that makes a whole table the current object. */
  String select(String table) {
    selectsTable = true;
    return "select(" + table + ")";
  }

  /** The text of the union of these rules, followed by these steps. */
  String text(List<List<String>> rules, List<String> last) {
    List<String> steps = new ArrayList<>();
    if (selectsTable) {
      // This strategy puts a barrier after each select, which would hash the table for every row.
      steps.add("withoutStrategies(PathRetractionStrategy)");
    }
    if (!tables.isEmpty()) {
      steps.add("inject(0)");
      tables.forEach(table -> steps.add(around("sideEffect", List.of(table))));
    }
    steps.addAll(rules.size() == 1 ? rules.get(0) : List.of(around("union", rules), "dedup()"));
    steps.addAll(last);
    return "g." + chain(steps) + "\n";
  }

  private String around(String step, List<List<String>> children) {
    String arguments = children.stream().map(this::chain).collect(joining(",\n"));
    return step + "(\n" + arguments.indent(4).stripTrailing() + ")";
  }

  /** A line ends with its dot, so that the Gremlin console waits for the next. */
  private String chain(List<String> steps) {
    StringBuilder text = new StringBuilder();
    for (String step : steps) {
      if (!unread.contains(step)) {
        text.append(text.isEmpty() ? "" : step.startsWith("as(") ? "." : ".\n  ").append(step);
      }
    }
    return text.toString();
  }

  /** Variables are numbered, because their own names may be any text. */
  private String name(Variable variable) {
    if (!variables.containsKey(variable)) {
      variables.put(variable, "'x" + variables.size() + "'");
      unread.add(bind(variable));
    }
    return variables.getOrDefault(variable, "");
  }
}
