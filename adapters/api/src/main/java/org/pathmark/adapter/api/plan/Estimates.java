package org.pathmark.adapter.api.plan;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.plan.LabelStatistics.Ends;
import org.pathmark.adapter.api.plan.LabelStatistics.Figures;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** Guesses how many rows an operator has, and how many it handles on the way, which is its work. */
final class Estimates {
  /** How many turns of a repetition are followed. By then most have died out or reached all. */
  private static final int TURNS = 8;

  private final Figures figures;
  private final IdentityHashMap<Operator, Table> known = new IdentityHashMap<>();

  /**
   * The values of a variable.
   *
   * @param end that of the edges over which they were reached. A hub of those fills many rows
   */
  private record Column(double nodes, @Nullable Degrees end) {
    Column atMost(double most) {
      return new Column(Math.max(1, Math.min(nodes, most)), end);
    }
  }

  private record Table(double rows, Map<Variable, Column> columns, double work) {
    Column column(Variable variable) {
      return requireNonNull(columns.get(variable));
    }
  }

  /**
   * A walk under way.
   *
   * @param groups how many different tuples it carries along
   */
  private record Position(double rows, double groups, Column at, double work) {
    /** The position after finding so many rows, of which the duplicates are dropped. */
    Position then(double found, Column reached, double workSoFar) {
      Column column = reached.atMost(found);
      return new Position(Math.min(found, groups * column.nodes()), groups, column, workSoFar);
    }
  }

  Estimates(Figures figures) {
    this.figures = figures;
  }

  double work(Operator operator) {
    return table(operator).work();
  }

  /** The same without the joins that only put the answers together, which no plan can avoid. */
  double avoidableWork(Operator operator) {
    if (operator instanceof Operator.Join join) {
      int left = join.left().columns().size();
      int right = join.right().columns().size();
      long shared = join.left().columns().stream().filter(join.right().columns()::contains).count();
      if (shared <= 1
          && Math.min(left, right) > 1
          && join.columns().size() == left + right - shared) {
        return avoidableWork(join.left()) + avoidableWork(join.right());
      }
    }
    return work(operator);
  }

  private Table table(Operator operator) {
    Table table = known.get(operator);
    if (table == null) {
      table = projected(whole(operator), operator.columns());
      known.put(operator, table);
    }
    return table;
  }

  private Table whole(Operator operator) {
    if (operator instanceof Operator.Walk walk) {
      return walk(walk);
    }
    if (operator instanceof Operator.Join join) {
      return join(table(join.left()), table(join.right()));
    }
    // The input's own work is counted where the plan uses it whole.
    Table input = table(((Operator.Projection) operator).input());
    return new Table(input.rows(), input.columns(), input.rows());
  }

  private static Table projected(Table table, List<Variable> kept) {
    Map<Variable, Column> columns = new LinkedHashMap<>();
    double tuples = 1;
    for (Variable variable : kept) {
      Column column = table.column(variable).atMost(table.rows());
      columns.put(variable, column);
      tuples *= column.nodes();
    }
    return new Table(Math.min(table.rows(), tuples), columns, table.work());
  }

  private static Table join(Table left, Table right) {
    double rows = left.rows() * right.rows();
    Map<Variable, Column> columns = new LinkedHashMap<>(left.columns());
    for (var entry : right.columns().entrySet()) {
      Column other = columns.putIfAbsent(entry.getKey(), entry.getValue());
      if (other != null) {
        rows *= chanceToAgree(other, entry.getValue());
        columns.put(entry.getKey(), other.atMost(entry.getValue().nodes()));
      }
    }
    return new Table(rows, columns, left.work() + right.work() + left.rows() + right.rows() + rows);
  }

  private static double chanceToAgree(Column one, Column other) {
    if (one.end() == null || other.end() == null) {
      return 1 / Math.max(one.nodes(), other.nodes());
    }
    double pairs = (double) one.end().edges() * other.end().edges();
    return one.end().meetings(other.end()) / Math.max(1, pairs);
  }

  private Table walk(Operator.Walk walk) {
    Conjunct conjunct = walk.conjunct();
    PathExpression path = conjunct.path();
    Column single = new Column(1, null);
    Table input = walk.input().map(this::table).orElse(new Table(1, Map.of(), 0));
    Map<Variable, Column> columns = new LinkedHashMap<>(input.columns());
    Position start = new Position(1, 1, single, 0);
    if (conjunct.source() instanceof Variable source) {
      Column all = new Column(figures.nodes(), null);
      Position everywhere = new Position(all.nodes(), 1, all, 0);
      columns.computeIfAbsent(source, unbound -> follow(everywhere, path.reversed()).at());
      boolean bound = walk.input().isPresent();
      double rows = bound ? input.rows() : all.nodes();
      double groups = projected(new Table(rows, columns, 0), walk.carried()).rows();
      double work = input.work() + (bound || path.matchesEmptyPath() ? rows : 0);
      start = new Position(rows, groups, bound ? input.column(source) : all, work);
    }
    Position end = follow(start, path);
    Column wanted =
        conjunct.target() instanceof Constant
            ? single
            : columns.putIfAbsent((Variable) conjunct.target(), end.at());
    if (wanted == null) {
      return new Table(end.rows(), columns, end.work());
    }
    // With both of its ends known, a last edge is only looked up.
    List<PathExpression> parts = PathRewrites.parts(path);
    double work = end.work();
    if (walk.input().isPresent()
        && !parts.isEmpty()
        && PathRewrites.isOneEdge(parts.get(parts.size() - 1))) {
      work = follow(start, PathExpression.sequence(parts.subList(0, parts.size() - 1))).work();
    }
    return new Table(
        Math.min(start.rows(), end.rows() * chanceToAgree(wanted, end.at())), columns, work);
  }

  private Position follow(Position from, PathExpression path) {
    if (path instanceof Step step) {
      return step(from, figures.of(step.label()), step.inverse());
    }
    if (path instanceof Negated negated) {
      return step(from, figures.all(), negated.inverse());
    }
    if (path instanceof Repeat repeat) {
      return repeat(from, repeat);
    }
    Position result = path instanceof Alternative ? nowhere(from) : from;
    for (PathExpression child : path.children()) {
      result =
          path instanceof Alternative
              ? union(result, follow(fresh(from), child))
              : follow(result, child);
    }
    return result;
  }

  private static Position step(Position from, Ends edges, boolean inverse) {
    Ends ends = inverse ? edges.reversed() : edges;
    long count = ends.sources().edges();
    double chance = chanceToAgree(from.at(), new Column(ends.sources().nodes(), ends.sources()));
    double found = Math.min(from.rows() * chance, from.groups()) * count;
    return from.then(
        found, new Column(ends.targets().nodes(), ends.targets()), from.work() + found);
  }

  private Position repeat(Position from, Repeat repeat) {
    // Nested repetitions get fewer turns, or estimating would take exponential time.
    int turns = Math.min(repeat.max(), repeat.body().isRecursive() ? 1 : TURNS);
    Position reached = repeat.min() == 0 ? from : nowhere(from);
    Position newest = from;
    for (int turn = 1; turn <= turns; turn++) {
      newest = follow(fresh(newest), repeat.body());
      reached = union(turn <= repeat.min() ? nowhere(reached) : reached, newest);
    }
    return reached;
  }

  private Position union(Position one, Position other) {
    Column larger = (one.rows() > other.rows() ? one : other).at();
    double ceiling = larger.end() == null ? figures.nodes() : larger.end().nodes();
    double nodes = Math.max(one.at().nodes(), other.at().nodes());
    nodes = Math.max(nodes, Math.min(ceiling, one.at().nodes() + other.at().nodes()));
    return one.then(
        one.rows() + other.rows(), new Column(nodes, larger.end()), one.work() + other.work());
  }

  private static Position nowhere(Position from) {
    return new Position(0, from.groups(), new Column(0, null), from.work());
  }

  private static Position fresh(Position from) {
    return new Position(from.rows(), from.groups(), from.at(), 0);
  }
}
