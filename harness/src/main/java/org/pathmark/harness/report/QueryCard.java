package org.pathmark.harness.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.workload.WorkloadQuery;

/** All that a page shows of one query when the reader opens it. */
record QueryCard(
    String id,
    String title,
    List<String> facts,
    String formula,
    List<RuleDrawing> drawings,
    List<Table> tables,
    Map<String, String> translations,
    List<Sent> sent) {
  /**
   * A text that was really sent, under a title that says to which engine, and its plan or nothing.
   */
  record Sent(String id, String title, String text, List<String> notes, String plan) {}

  /** This card with what engines were really sent, in place of the generic translations. */
  QueryCard withSent(List<Sent> texts) {
    return texts.isEmpty()
        ? this
        : new QueryCard(id, title, facts, formula, drawings, tables, Map.of(), texts);
  }

  /** A formula with a quoted name stays as it is, since that name may hold any text. */
  private static String oneConjunctALine(String formula) {
    return formula.contains("\"")
        ? formula
        : formula.replace(" <- ", " <-\n  ").replace("), (", "),\n  (").replace(" | ", "\n| ");
  }

  static QueryCard of(
      String id,
      String title,
      WorkloadQuery claimed,
      Map<String, String> translations,
      List<String> findings,
      List<Table> tables) {
    Query query = claimed.query();
    List<String> facts = new ArrayList<>();
    if (claimed.selectivity() != null) {
      facts.add(claimed.selectivity().label());
    }
    if (claimed.shape() != null) {
      facts.add(claimed.shape().label());
    }
    facts.add("arity " + query.arity());
    facts.addAll(findings);
    return new QueryCard(
        id,
        title,
        facts,
        oneConjunctALine(Ucrpq.format(query).strip()),
        query.rules().stream().map(RuleDrawing::of).toList(),
        tables,
        translations,
        List.of());
  }
}
