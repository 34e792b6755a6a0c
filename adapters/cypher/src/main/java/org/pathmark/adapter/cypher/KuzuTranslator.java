package org.pathmark.adapter.cypher;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.plan.Operator;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.adapter.api.plan.RulePlan;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;

/** Writes read-only Cypher for one graph in Kuzu, which has no subquery that returns rows. */
final class KuzuTranslator implements Translator {
  /** The end of a text that counts its own answers. Any other returns a row for each. */
  static final String COUNT = "RETURN count(*)\n";

  static final String UNION_NOTE = "union of rules counted by the rows of its result";

  private final KuzuTables tables;
  private final Predicate<Relationship> fitsDepth;

  /**
   * A translator for these tables.
   *
   * @param fitsDepth whether every search along a relationship ends within Kuzu's depth
   */
  KuzuTranslator(KuzuTables tables, Predicate<Relationship> fitsDepth) {
    this.tables = tables;
    this.fitsDepth = fitsDepth;
  }

  @Override
  public String language() {
    return CypherTranslator.LANGUAGE;
  }

  @Override
  public String extension() {
    return "cypher";
  }

  @Override
  public String translate(Query query, Result result) {
    Translation translation = translate(query, result, Style.PLANNED);
    if (translation instanceof Translation.Text text) {
      return text.text();
    }
    throw new IllegalArgumentException(((Translation.Unsupported) translation).reason());
  }

  @Override
  public Translation translate(Query query, Result result, Style style) {
    List<Rule> rules =
        style == Style.PLANNED
            ? RulePlan.of(query).stream().map(KuzuTranslator::inPlannedOrder).toList()
            : query.rules().stream().map(KuzuTranslator::simplified).toList();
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
      KuzuRuleWriter writer = new KuzuRuleWriter(tables, rule, style);
      texts.add(counts ? writer.clauses() + COUNT : writer.clauses() + writer.tuples());
    }
    return new Translation.Text(
        String.join("UNION\n", texts),
        result == Result.COUNT && !counts ? List.of(UNION_NOTE) : List.of());
  }

  private Optional<String> obstacle(PathExpression path) {
    if (path instanceof Repeat repeat && repeat.isUnbounded()) {
      Optional<Relationship> relationship = Relationship.of(repeat.body());
      if (relationship.isEmpty()) {
        return Optional.of("Kuzu can repeat only a single relationship without writing a table");
      }
      if (!fitsDepth.test(relationship.get())) {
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
