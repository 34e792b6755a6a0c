package org.pathmark.adapter.cypher;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.pathmark.adapter.api.NodeParameters;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.plan.Operator;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.adapter.api.plan.RulePlan;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;

/** Writes read-only Cypher for one graph in Kuzu, which has no subquery that returns rows. */
final class KuzuDialect implements Dialect {
  /** The end of a text that counts its own answers. Any other returns a row for each. */
  static final String COUNT = "RETURN count(*)\n";

  static final String UNION_NOTE = "union of rules counted by the rows of its result";

  static final String DEPTH_NOTE =
      "a repeated path is bounded by a depth that Pathmark derived from the graph";

  private final KuzuTables tables;
  private final SearchDepth searches;
  private final LabelStatistics statistics;
  private final Map<Relationship, Integer> depths = new ConcurrentHashMap<>();

  KuzuDialect(Graph graph, LabelStatistics statistics) {
    tables = new KuzuTables(graph.labels());
    searches = new SearchDepth(graph, KuzuTables.MOST_DEPTH);
    this.statistics = statistics;
  }

  @Override
  public Translation translate(Query query, Result result, Style style) {
    return write(query, result, style, /* fromConstants= */ false);
  }

  /**
   * Kuzu runs a search of its own from each start of a star. So the idiom starts a star at its
   * constant, not at each row so far, at the price of pairing those rows with all that it finds.
   */
  @Override
  public Map<String, Translation.Text> idioms(Query query, Result result) {
    return write(query, result, Style.PLANNED, /* fromConstants= */ true)
                instanceof Translation.Text text
            && !text.equals(translate(query, result, Style.PLANNED))
        ? Map.of("from-constants", text)
        : Map.of();
  }

  private Translation write(Query withIds, Result result, Style style, boolean fromConstants) {
    NodeParameters named = NodeParameters.of(withIds);
    Query query = named.query();
    List<Rule> rules =
        style == Style.PLANNED
            ? RulePlan.of(query, statistics).stream().map(KuzuDialect::inPlannedOrder).toList()
            : query.rules().stream().map(KuzuDialect::simplified).toList();
    Optional<String> obstacle =
        rules.stream()
            .flatMap(rule -> rule.body().stream())
            .flatMap(conjunct -> obstacle(conjunct.path()).stream())
            .findFirst();
    if (obstacle.isPresent()) {
      return new Translation.Unsupported(obstacle.get());
    }
    boolean counts = result == Result.COUNT && rules.size() == 1;
    List<String> texts = new ArrayList<>();
    for (Rule rule : rules) {
      KuzuRuleWriter writer = new KuzuRuleWriter(tables, this::depth, rule, style, fromConstants);
      texts.add(counts ? writer.clauses() + COUNT : writer.clauses() + writer.tuples());
    }
    List<String> notes = new ArrayList<>();
    if (result == Result.COUNT && !counts) {
      notes.add(UNION_NOTE);
    }
    if (rules.stream()
        .flatMap(rule -> rule.body().stream())
        .anyMatch(each -> each.path().isRecursive())) {
      notes.add(DEPTH_NOTE);
    }
    // The planner may have dropped a conjunct, and Kuzu refuses a value that the text does not use.
    String text = String.join("UNION\n", texts);
    Map<String, Object> used = new LinkedHashMap<>(named.values());
    used.keySet().removeIf(name -> !Pattern.compile("\\$" + name + "\\b").matcher(text).find());
    return new Translation.Text(text, notes, used);
  }

  /** A length that no shortest path along a relationship exceeds, in either direction. */
  private int depth(Relationship relationship) {
    return depths.computeIfAbsent(
        relationship.forward() ? relationship : relationship.reversed(),
        forward -> Math.max(1, searches.bound(forward)));
  }

  private Optional<String> obstacle(PathExpression path) {
    if (path instanceof Repeat repeat && repeat.isUnbounded()) {
      Optional<Relationship> relationship = Relationship.of(repeat.body());
      if (relationship.isEmpty()) {
        return Optional.of("Kuzu can repeat only a single relationship without writing a table");
      }
      if (depth(relationship.get()) > KuzuTables.MOST_DEPTH) {
        return Optional.of(
            "Kuzu stops a star after " + KuzuTables.MOST_DEPTH + " edges, and this may need more");
      }
    }
    return path.children().stream().flatMap(child -> obstacle(child).stream()).findFirst();
  }

  private static Rule simplified(Rule rule) {
    return new Rule(
        rule.head(),
        rule.body().stream()
            .map(c -> new Conjunct(c.source(), PathRewrites.simplified(c.path()), c.target()))
            .toList());
  }

  /** The plan's walks as a rule, since one pipeline of clauses cannot hold two branches apart. */
  private static Rule inPlannedOrder(RulePlan plan) {
    List<Conjunct> walks = new ArrayList<>();
    addWalks(plan.rows(), walks);
    return new Rule(plan.head(), walks.stream().distinct().toList());
  }

  private static void addWalks(Operator operator, List<Conjunct> walks) {
    if (operator instanceof Operator.Walk walk) {
      walk.input().ifPresent(input -> addWalks(input, walks));
      walks.add(walk.conjunct());
    } else if (operator instanceof Operator.Join join) {
      addWalks(join.left(), walks);
      addWalks(join.right(), walks);
    } else {
      addWalks(((Operator.Projection) operator).input(), walks);
    }
  }
}
