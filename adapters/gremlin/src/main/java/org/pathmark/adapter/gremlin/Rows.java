package org.pathmark.adapter.gremlin;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/**
 * A traversal that is being written, and that stands for a set of rows.
 *
 * <p>Its outer steps give one traverser for each combination of the keys, which are step labels.
 * Its inner steps run afresh for each of those, and give the distinct vertices of one more column.
 * A chain of walks that remembers the same keys only lengthens the inner steps, so it needs no
 * label on the way, and never holds more than the vertices of one key.
 */
final class Rows {
  private final QueryScope script;
  private final List<String> outer = new ArrayList<>();
  private final List<String> inner = new ArrayList<>();
  private List<Variable> keys = List.of();

  /** The column that the inner steps give. It is null if there are none, or it has no name. */
  private @Nullable Variable open;

  /** The key at whose vertex the outer steps end, if any. */
  private @Nullable Variable position;

  /** Whether the inner steps so far give at most one vertex. */
  private boolean single;

  /** A row for each vertex at which a term may be. */
  Rows(QueryScope script, Term start) {
    this.script = script;
    inner.add(script.start(start));
    open = start instanceof Variable variable ? variable : null;
    single = open == null;
  }

  /** Prepares for a walk from this term, along which just these columns are remembered. */
  void startWalk(Term source, List<Variable> carried) {
    if (source instanceof Variable from && !(from.equals(open) && hasKeys(carried))) {
      if (carried.contains(from)) {
        keep(carried);
        moveTo(from);
        single = true;
      } else {
        gather(from, carried);
      }
    }
  }

  /** Follows a path to a term. A variable that is no key becomes the open column. */
  void follow(PathExpression path, Term target) {
    inner.add(single ? PathSteps.distinctFromOne(path) : PathSteps.distinct(path));
    single = false;
    open = null;
    if (target instanceof Constant constant) {
      inner.add(script.is(constant));
    } else if (target instanceof Variable variable && keys.contains(variable)) {
      inner.add("where(eq(" + script.read(variable) + "))");
    } else {
      open = (Variable) target;
    }
  }

  /** Keeps the rows in which a column holds a vertex of this table. */
  void keepWithin(Variable column, String table) {
    if (column.equals(open)) {
      inner.add("where(within(" + table + "))");
    } else {
      outer.add("where(" + script.read(column) + ", within(" + table + "))");
    }
  }

  /** Gives each row a further column or several, through steps that end at a map of them. */
  void extend(String steps, List<Variable> columns) {
    close();
    outer.add(steps);
    bind(columns);
    List<Variable> all = new ArrayList<>(keys);
    all.addAll(columns);
    keys = all;
  }

  /** Leaves the distinct rows of these columns. The open column stays open where it can. */
  void project(List<Variable> columns) {
    List<Variable> others = columns.stream().filter(column -> !column.equals(open)).toList();
    if (others.size() == columns.size() || !hasKeys(others)) {
      keep(columns);
    }
  }

  /** The steps, which give one traverser for each row, with a label for each column. */
  List<String> steps() {
    close();
    return new ArrayList<>(outer);
  }

  /** The same, ending at the vertex of a column. */
  List<String> stepsTo(Variable column) {
    close();
    moveTo(column);
    return steps();
  }

  /** Leaves the distinct rows of these columns, as keys. */
  private void keep(List<Variable> columns) {
    if (open != null && !columns.contains(open)) {
      open = null;
    }
    close();
    if (!hasKeys(columns)) {
      if (columns.isEmpty()) {
        outer.add("limit(1)");
      } else if (columns.size() == 1) {
        moveTo(columns.get(0));
        outer.add("dedup()");
      } else {
        outer.add("dedup(" + script.read(columns) + ")");
      }
      keys = columns;
    }
  }

  /** Makes these columns the keys, and opens another with all its vertices for each of them. */
  private void gather(Variable column, List<Variable> carried) {
    close();
    if (carried.isEmpty()) {
      moveTo(column);
      inner.add("dedup()");
    } else {
      String group = script.fresh("g");
      outer.add(
          "group().by(select(%s)).by(select(%s).fold()).unfold().as(%s).select(keys)"
              .formatted(script.read(carried), script.read(column), group));
      bind(carried);
      outer.add("select(" + group + ").select(values)");
      inner.add("unfold().dedup()");
    }
    keys = carried;
    open = column;
    position = null;
    single = false;
  }

  /** Labels the current vertex as the one column, or else each entry of the current map. */
  private void bind(List<Variable> columns) {
    position = columns.isEmpty() ? null : columns.get(columns.size() - 1);
    if (columns.size() == 1) {
      outer.add(script.bind(columns.get(0)));
    } else if (!columns.isEmpty()) {
      String row = script.fresh("r");
      outer.add("as(" + row + ")");
      for (Variable column : columns) {
        outer.add("select(" + row + ").select(" + script.read(column) + ")");
        outer.add(script.bind(column));
      }
    }
  }

  /** Ends the inner steps. Their column becomes a key, and without one they are only a test. */
  private void close() {
    if (inner.isEmpty()) {
      return;
    }
    if (keys.isEmpty()) {
      outer.addAll(inner);
      if (open == null) {
        outer.add("limit(1)");
      }
      position = null;
    } else {
      String steps = PathSteps.anonymous(String.join(".", inner));
      outer.add((open == null ? "filter(" : "flatMap(") + steps + ")");
    }
    if (open != null) {
      outer.add(script.bind(open));
      keys = new ArrayList<>(keys);
      keys.add(open);
      position = open;
    }
    inner.clear();
    open = null;
  }

  private void moveTo(Variable column) {
    if (!column.equals(position)) {
      outer.add("select(" + script.read(column) + ")");
      position = column;
    }
  }

  private boolean hasKeys(List<Variable> columns) {
    return Set.copyOf(keys).equals(Set.copyOf(columns));
  }
}
