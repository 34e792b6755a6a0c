package org.pathmark.adapter.sql;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.Operator;
import org.pathmark.adapter.api.plan.RulePlan;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/**
 * Writes the plans of a query's rules with a common table expression for each operator, in which
 * the subqueries of a path are nested as the path is. The name of each constant is its SQL.
 */
final class NestedWriter {
  private final Hops hops;
  private final NestedPaths paths;
  private final List<String> definitions = new ArrayList<>();

  /** The tables of the current rule's operators. */
  private final Map<Operator, String> names = new HashMap<>();

  /** The terms of the current rule that have an edge in every match, without being checked. */
  private final Set<Term> withEdge = new HashSet<>();

  NestedWriter(Hops hops) {
    this.hops = hops;
    paths = new NestedPaths(hops);
  }

  /** The walks of a plan, each after those that it goes on from. */
  static Stream<Operator.Walk> walks(Operator operator) {
    if (operator instanceof Operator.Walk walk) {
      return Stream.concat(walk.input().stream().flatMap(NestedWriter::walks), Stream.of(walk));
    }
    return operator instanceof Operator.Join join
        ? Stream.concat(walks(join.left()), walks(join.right()))
        : walks(((Operator.Projection) operator).input());
  }

  String write(List<RulePlan> plans, Result result) {
    List<String> rules = new ArrayList<>();
    for (RulePlan plan : plans) {
      names.clear();
      findTermsWithEdge(walks(plan.rows()).map(Operator.Walk::conjunct).toList());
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

  /** A path's ends have edges if it is never empty. Otherwise one end has if the other has. */
  private void findTermsWithEdge(List<Conjunct> conjuncts) {
    withEdge.clear();
    boolean grew = true;
    while (grew) {
      grew = false;
      for (Conjunct conjunct : conjuncts) {
        List<Term> ends = List.of(conjunct.source(), conjunct.target());
        if (!conjunct.path().matchesEmptyPath() || ends.stream().anyMatch(withEdge::contains)) {
          grew |= withEdge.addAll(ends);
        }
      }
    }
  }

  /** The name of the table that holds each of an operator's rows once. */
  private String table(Operator operator) {
    String name = names.get(operator);
    if (name == null) {
      String select = select(operator);
      name = "r" + (definitions.size() + 1);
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
      List<String> shared = left.stream().filter(right::contains).toList();
      String one = table(join.left()) + " l";
      String other = table(join.right()) + " r";
      if (!shared.isEmpty() && shared.size() == left.size() && shared.size() == right.size()) {
        String both = "(SELECT %1$s FROM %2$s INTERSECT SELECT %1$s FROM %3$s) t";
        return select(columns, both.formatted(list(shared), one, other), columns.containsAll(left));
      }
      String from = shared.isEmpty() ? one + ", " + other : hops.join(one, other, shared);
      return select(columns, from, columns.containsAll(left) && columns.containsAll(right));
    }
    return select(columns, table(((Operator.Projection) operator).input()), false);
  }

  private String walk(Operator.Walk walk) {
    Conjunct conjunct = walk.conjunct();
    Term target = conjunct.target();
    List<Variable> carried = walk.carried();
    boolean known = target instanceof Constant || carried.contains(target);
    var goal =
        new Hops.Goal(
            known ? Optional.of(expression(target)) : Optional.empty(),
            !known && !walk.columns().contains(target));
    Rows end = paths.follow(start(walk), conjunct.path(), goal);
    List<String> columns =
        walk.columns().stream()
            .map(each -> (carried.contains(each) ? "" : "n AS ") + column(each))
            .toList();
    boolean dropsNothing = walk.columns().containsAll(carried) && !goal.any();

    return select(columns, end.table() + " t", end.distinct() && dropsNothing);
  }

  private Rows start(Operator.Walk walk) {
    Conjunct conjunct = walk.conjunct();
    List<String> carried = columns(walk.carried());
    if (conjunct.source() instanceof Constant constant) {
      String check = withEdge.contains(constant) ? "" : hasEdge(constant.node(), conjunct.path());
      return new Rows(
          "(SELECT " + constant.node() + "::bigint AS n" + check + ")", carried, true, true);
    }
    if (walk.input().isEmpty()) {
      return NestedPaths.everywhere(carried);
    }
    Operator input = walk.input().get();
    String source = column((Variable) conjunct.source());
    String select = list(Stream.concat(carried.stream(), Stream.of(source + " AS n")).toList());
    return new Rows(
        "(SELECT " + select + " FROM " + table(input) + ")",
        carried,
        columns(input.columns()).stream().allMatch(c -> carried.contains(c) || c.equals(source)),
        carried.contains(source));
  }

  /**
   * The empty path holds only at a node that has an edge. The search for one ends at the first, and
   * so begins with the likeliest, which is the first edge of the path.
   */
  private String hasEdge(String node, PathExpression path) {
    PathExpression first = path;
    while (!first.children().isEmpty()) {
      first = first.children().get(0);
    }
    Stream<String> likely =
        Stream.of(new Hop(first))
            .filter(Hop::hasOneLabel)
            .map(
                hop ->
                    "SELECT 1 FROM edge WHERE " + hop.test() + " AND " + hop.near() + " = " + node);
    return Stream.concat(likely, hops.edgesAt(node))
        .collect(joining("\n    UNION ALL ", " FROM (\n    ", " LIMIT 1) e"));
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
