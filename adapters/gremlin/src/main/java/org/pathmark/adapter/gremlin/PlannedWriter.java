package org.pathmark.adapter.gremlin;

import java.util.List;
import org.pathmark.adapter.api.plan.Operator;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Term.Variable;

/**
 * Writes a rule's plan as a traversal, whose rows are distinct after each step.
 *
 * <p>To join two branches, {@code aggregate} or {@code group} stores one and the other looks it up.
 * A text that looks up a {@code group} turns off {@code PathRetractionStrategy}, which would hash
 * the whole table for each row.
 */
final class PlannedWriter {
  private final QueryScope script;

  PlannedWriter(QueryScope script) {
    this.script = script;
  }

  Rows rows(Operator operator) {
    Rows rows;
    if (operator instanceof Operator.Walk walk) {
      Conjunct conjunct = walk.conjunct();
      rows = walk.input().map(this::rows).orElseGet(() -> new Rows(script, conjunct.source()));
      rows.startWalk(conjunct.source(), walk.carried());
      rows.follow(conjunct.path(), conjunct.target());
    } else if (operator instanceof Operator.Join join) {
      boolean leftIsNarrower = join.left().columns().size() <= join.right().columns().size();
      rows =
          leftIsNarrower
              ? join(join.left(), join.right(), join.columns())
              : join(join.right(), join.left(), join.columns());
    } else {
      rows = rows(((Operator.Projection) operator).input());
    }
    rows.project(operator.columns());
    return rows;
  }

  /** Gremlin has no join. One side is stored first, and each row of the other looks it up. */
  private Rows join(Operator stored, Operator streamed, List<Variable> columns) {
    List<Variable> shared = stored.columns().stream().filter(streamed.columns()::contains).toList();
    List<Variable> own =
        stored.columns().stream()
            .filter(column -> columns.contains(column) && !shared.contains(column))
            .toList();
    String table = script.fresh("t");
    if (shared.size() == 1 && own.isEmpty()) {
      List<String> filling = rows(stored).stepsTo(shared.get(0));
      filling.add("aggregate(" + table + ")");
      script.fill(filling);
      Rows rows = rows(streamed);
      rows.keepWithin(shared.get(0), table);
      return rows;
    }
    List<String> filling = rows(stored).steps();
    filling.add("group(%s).by(%s).by(%s.fold())".formatted(table, tuple(shared), tuple(own)));
    script.fill(filling);
    Rows rows = rows(streamed);
    // Rows that differ only in a dropped column have left the same tuple in the table.
    String matches = script.select(table) + ".select(" + tuple(shared) + ").unfold().dedup()";
    rows.extend("flatMap(" + matches + ")", own);
    return rows;
  }

  /** The step that gives a row's vertex in one column, or a map of those in several. */
  private String tuple(List<Variable> columns) {
    return columns.isEmpty() ? "constant(0)" : "select(" + script.read(columns) + ")";
  }
}
