package org.pathmark.adapter.datalog;

import java.io.IOException;
import java.util.Optional;
import org.pathmark.adapter.api.GraphScript;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/** Writes positive Datalog in clingo's syntax, with a predicate for each label. */
public final class DatalogTranslator implements Translator {
  static final String LANGUAGE = "datalog";

  private static final String NO_NEGATED_LABELS =
      "each label is a predicate of its own, so a negated label set needs the graph's labels, which only a run has";

  @Override
  public String language() {
    return LANGUAGE;
  }

  @Override
  public String extension() {
    return "lp";
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalArgumentException if the query negates labels
   */
  @Override
  public String translate(Query query, Result result) {
    if (translate(query, result, Style.PLANNED) instanceof Translation.Text program) {
      return program.text();
    }
    throw new IllegalArgumentException(NO_NEGATED_LABELS);
  }

  @Override
  public Translation translate(Query query, Result result, Style style) {
    Plan plan = Plan.of(query, style);
    if (!DatalogWriter.negatedLabels(plan).isEmpty()) {
      return new Translation.Unsupported(NO_NEGATED_LABELS);
    }
    DatalogWriter program = new DatalogWriter(plan, Optional.empty(), DatalogTerms::literal);
    return new Translation.Text(
        result == Result.COUNT ? program.showCount() : program.showAnswers());
  }

  @Override
  public Optional<GraphScript> graphScript(Graph graph) throws IOException {
    StringBuilder facts = new StringBuilder();
    DatalogWriter.writeFacts(graph, graph::nodeName, facts);
    return Optional.of(new GraphScript("load.lp", facts.toString()));
  }
}
