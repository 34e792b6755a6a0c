package org.pathmark.adapter.sql;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.own.Naming;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.plan.Operator;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.adapter.api.plan.RulePlan;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Term.Constant;

/** The SQL of one engine. A text's parameters are in the order in which JDBC binds them. */
abstract class SqlDialect implements Dialect {
  private final LabelStatistics statistics;
  private final Placeholders placeholders;

  private SqlDialect(LabelStatistics statistics, Placeholders placeholders) {
    this.statistics = statistics;
    this.placeholders = placeholders;
  }

  static Dialect postgres(LabelStatistics statistics) {
    return new Postgres(statistics);
  }

  static Dialect duckDb(LabelStatistics statistics) {
    return new DuckDb(statistics);
  }

  @Override
  public Translation translate(Query query, Result result, Style style) {
    return placeholders.write(
        query,
        false,
        marked ->
            new SqlWriter(UnaryOperator.identity())
                .write(Plan.of(marked, style, statistics), result));
  }

  @Override
  public Optional<Translation> byName(Translation.Text text, Naming naming) {
    return Optional.of(NodeTableSql.byName(text, naming));
  }

  /**
   * The query as {@link NestedWriter} writes it.
   *
   * @param backwards whether a plan that has the choice begins at the last constant, not the first
   */
  Translation.Text nested(Query query, Result result, Hops hops, boolean backwards) {
    Function<Query, String> writer =
        marked -> new NestedWriter(hops).write(RulePlan.of(marked, statistics), result);
    return placeholders.write(query, backwards, writer);
  }

  /** What the query's plans walk, each in the direction of its walk. */
  List<Conjunct> walked(Query query) {
    return RulePlan.of(query, statistics).stream()
        .flatMap(plan -> NestedWriter.walks(plan.rows()))
        .map(Operator.Walk::conjunct)
        .toList();
  }

  private static boolean startsAtNode(List<Conjunct> walked) {
    return walked.stream().anyMatch(walk -> walk.source() instanceof Constant);
  }

  private static List<PathExpression> recursions(List<Conjunct> walked) {
    return walked.stream().map(Conjunct::path).filter(PathExpression::isRecursive).toList();
  }

  private static final class Postgres extends SqlDialect {
    Postgres(LabelStatistics statistics) {
      super(statistics, Placeholders.QUESTION_MARKS);
    }

    /** Where it joins whole labels without recursion, the optimizer knows what it is doing. */
    @Override
    public Map<String, Translation.Text> idioms(Query query, Result result) {
      List<Conjunct> walked = walked(query);
      Map<String, Translation.Text> idioms = new LinkedHashMap<>();
      if (startsAtNode(walked) || !recursions(walked).isEmpty()) {
        idioms.put("lateral", nested(query, result, new IndexLookUps(), false));
      }
      // Between two given nodes, no statistics tell from which side the search is smaller.
      if (startsAtNode(walked) && walked.stream().anyMatch(w -> w.target() instanceof Constant)) {
        idioms.put("lateral-backwards", nested(query, result, new IndexLookUps(), true));
      }
      return idioms;
    }
  }

  private static final class DuckDb extends SqlDialect {
    DuckDb(LabelStatistics statistics) {
      super(statistics, Placeholders.NUMBERED);
    }

    /** Without recursion, these texts would come to the same joins as the planned one. */
    @Override
    public Map<String, Translation.Text> idioms(Query query, Result result) {
      List<Conjunct> walked = walked(query);
      boolean fromNode = startsAtNode(walked) && !recursions(walked).isEmpty();
      Map<String, Translation.Text> idioms = new LinkedHashMap<>();
      if (fromNode || recursions(walked).stream().anyMatch(DuckDb::forksMidway)) {
        idioms.put("nested", nested(query, result, HashJoins.JOINS, false));
      }
      if (fromNode) {
        idioms.put("semi-join", nested(query, result, HashJoins.SEMI_JOINS, false));
      }
      return idioms;
    }

    /** Whether a sequence in the path has a part that is more than one label. */
    private static boolean forksMidway(PathExpression path) {
      List<PathExpression> parts = PathRewrites.parts(path);
      return parts.size() > 1
          ? parts.stream().anyMatch(part -> !part.children().isEmpty())
          : path.children().stream().anyMatch(DuckDb::forksMidway);
    }
  }
}
