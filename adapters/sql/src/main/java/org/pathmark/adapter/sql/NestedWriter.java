package org.pathmark.adapter.sql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.Operator;
import org.pathmark.adapter.api.plan.RulePlan;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/**
 * Writes the plans of a query's rules with a common table expression for each operator, in which
 * the subqueries of a path are nested as the path is. The name of each constant is its SQL.
 */
final class NestedWriter {
  private final Hops hops;
  private final List<String> definitions = new ArrayList<>();
  private final Map<Operator, String> names = new HashMap<>();

  NestedWriter(Hops hops) {
    this.hops = hops;
  }

  String write(List<RulePlan> plans, Result result) {
    List<String> rules = new ArrayList<>();
    for (RulePlan plan : plans) {
      rules.add("SELECT " + list(columns(plan.head())) + " FROM " + table(plan.rows()));
    }
    String answers = String.join("\nUNION\n", rules);
    if (result == Result.COUNT) {
      answers =
          "SELECT count(*) FROM "
              + (plans.size() == 1 ? table(plans.get(0).rows()) : "(" + answers + ") answers");
    }
    return "WITH\n" + String.join(",\n", definitions) + "\n" + answers + ";\n";
  }

  /** The name of the table that holds each of an operator's rows once. */
  private String table(Operator operator) {
    String name = names.get(operator);
    if (name == null) {
      String select = select(operator);
      name = "r" + (names.size() + 1);
      names.put(operator, name);
      definitions.add(name + " AS (\n  " + select + ")");
    }
    return name;
  }

  private String select(Operator operator) {
    List<String> columns = columns(operator.columns());
    if (operator instanceof Operator.Walk walk) {
      return walk(walk);
    }
    if (operator instanceof Operator.Join join) {
      List<String> left = columns(join.left().columns());
      List<String> right = columns(join.right().columns());
      String from = hops.join(table(join.left()), left, table(join.right()), right);
      return select(columns, from, columns.containsAll(left) && columns.containsAll(right));
    }
    return select(columns, table(((Operator.Projection) operator).input()), false);
  }

  private String walk(Operator.Walk walk) {
    Conjunct conjunct = walk.conjunct();
    Term target = conjunct.target();
    List<Variable> carried = walk.carried();
    boolean known = target instanceof Constant || carried.contains(target);
    var paths = new NestedPaths(hops, columns(carried));
    var goal =
        new Hops.Goal(
            known ? Optional.of(expression(target)) : Optional.empty(),
            !known && !walk.columns().contains(target));
    NestedPaths.Rows start;
    if (conjunct.source() instanceof Constant constant) {
      start = paths.at(constant.node(), conjunct.path());
    } else if (walk.input().isEmpty()) {
      start = paths.everywhere();
    } else {
      Operator input = walk.input().get();
      Variable source = (Variable) conjunct.source();
      boolean keepsAll =
          input.columns().stream().allMatch(each -> carried.contains(each) || each.equals(source));
      start = paths.from(table(input), column(source), keepsAll);
    }
    NestedPaths.Rows end = paths.follow(start, conjunct.path(), goal);
    List<String> columns =
        walk.columns().stream()
            .map(each -> (carried.contains(each) ? "" : "n AS ") + column(each))
            .toList();
    boolean dropsNothing =

        walk.columns().containsAll(carried)
            && !goal.any();
    return select(columns, end.table() + " t", end.distinct() && dropsNothing);
  }

  private static String select(List<String> columns, String from, boolean distinct) {
    return columns.isEmpty()
        ? "SELECT 1 AS found FROM " + from + " LIMIT 1"
        : (distinct ? "SELECT " : "SELECT DISTINCT ") + list(columns) + " FROM " + from;
  }

  private static String expression(Term term) {
    return term instanceof Constant constant ? constant.node() : "t." + column((Variable) term);
  }

  private static String list(List<String> columns) {
    return columns.isEmpty() ? "1" : String.join(", ", columns);
  }

  private static List<String> columns(List<Variable> variables) {
    return variables.stream().map(NestedWriter::column).toList();
  }

  private static String column(Variable variable) {
    return variable.name().toLowerCase(Locale.ROOT);
  }
}
