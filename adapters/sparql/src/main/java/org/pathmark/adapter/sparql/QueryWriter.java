package org.pathmark.adapter.sparql;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.own.Naming;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.adapter.api.plan.RulePlan;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** Writes whole queries for one server and one graph. Constants stay in the text. */
final class QueryWriter implements Dialect {
  /** Each costs a trial. */
  private static final int MOST_IDIOMS = 3;

  private final SparqlDialect dialect;
  private final @Nullable String graph;
  private final LabelStatistics statistics;

  /** A writer for the named graph with this IRI, or for the default graph. */
  QueryWriter(SparqlDialect dialect, @Nullable String graph, LabelStatistics statistics) {
    this.dialect = dialect;
    this.graph = graph;
    this.statistics = statistics;
  }

  @Override
  public Translation translate(Query query, Result result, Style style) {
    return style == Style.PLANNED
        ? write(RulePlan.of(query, statistics), RulePlan::head, QueryWriter::planned, result)
        : write(query.rules(), Rule::head, RuleWriter::direct, result);
  }

  @Override
  public Map<String, Translation.Text> idioms(Query query, Result result) {
    List<RulePlan> plans = RulePlan.of(query, statistics);
    Translation planned = write(plans, RulePlan::head, QueryWriter::planned, result);
    Map<String, Translation.Text> texts = new LinkedHashMap<>();
    for (Idiom idiom : dialect.idioms()) {
      if (texts.size() < MOST_IDIOMS
          && (idiom != Idiom.FLAT || hasOrderToChoose(query))
          && write(plans, RulePlan::head, (to, plan) -> written(idiom, to, plan), result)
              instanceof Translation.Text text
          && !text.equals(planned)) {
        texts.put(idiom.label(), text);
      }
    }
    return texts;
  }

  private static Group planned(RuleWriter writer, RulePlan plan) {
    return writer.planned(plan.rows());
  }

  private static Group written(Idiom idiom, RuleWriter writer, RulePlan plan) {
    return switch (idiom) {
      case OTHER_END -> writer.planned(Replanning.fromOtherEnds(plan.rows()));
      case ROTATED -> writer.planned(Replanning.rotated(plan.rows()));
      case EXISTS -> writer.withExists().planned(plan.rows());
      case FLAT -> writer.flat(plan);
    };
  }

  /** Otherwise the direct text is flat too, and the server follows it in the best order. */
  private static boolean hasOrderToChoose(Query query) {
    for (Rule rule : query.rules()) {
      Conjunct only = rule.body().get(0);
      boolean anchored = only.source() instanceof Constant || only.target() instanceof Constant;
      if (rule.body().size() > 1 || (!anchored && PathRewrites.parts(only.path()).size() > 1)) {
        return true;
      }
    }
    return false;
  }

  /** The union of some rules, in whatever form they come. */
  private <R> Translation write(
      List<R> rules,
      Function<R, List<Variable>> head,
      BiFunction<RuleWriter, R, Group> pattern,
      Result result) {
    Terms terms = new Terms();
    RuleWriter writer = new RuleWriter(dialect, terms);
    List<Group> patterns = new ArrayList<>();
    rules.forEach(rule -> patterns.add(pattern.apply(writer, rule)));
    Optional<String> obstacle = writer.obstacle();
    if (obstacle.isPresent()) {
      return new Translation.Unsupported(obstacle.get());
    }
    int arity = head.apply(rules.get(0)).size();
    Group rows = patterns.get(0);
    if (rules.size() > 1) {
      Group union = new Group();
      for (int i = 0; i < rules.size(); i++) {
        union.or(terms.tuples(patterns.get(i), head.apply(rules.get(i))));
      }
      rows = arity == 0 ? union.first("?holds") : union.distinct(Terms.columns(arity));
    } else if (result == Result.TUPLES) {
      rows = terms.tuples(rows, head.apply(rules.get(0)));
    }
    String form =
        result == Result.COUNT
            ? "SELECT (" + dialect.count(arity) + " AS ?count)"
            : arity == 0 ? "ASK" : "SELECT " + Terms.columns(arity);
    return new Translation.Text(
        Terms.PREFIX + form + (graph == null ? rows.where() : dialect.inGraph(graph, rows)));
  }

  @Override
  public Optional<Translation> byName(Translation.Text text, Naming naming) {
    return Optional.of(OwnSparql.byName(text, naming));
  }
}
