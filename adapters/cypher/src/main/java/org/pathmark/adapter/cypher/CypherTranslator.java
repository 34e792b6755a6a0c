package org.pathmark.adapter.cypher;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.plan.RulePlan;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term.Variable;

/**
 * Writes read-only Cypher with set semantics and homomorphism, for Neo4j 5.23 and later.
 *
 * <p>Alternatives of single steps and negated sets are one relationship pattern, and other
 * alternatives a {@code CALL} of a union. Bounded repetition is unrolled, except that the direct
 * style uses a quantifier where that is exact. {@link Patterns} says when one is.
 */
public final class CypherTranslator implements Translator {
  static final String LANGUAGE = "cypher";

  private final Names names;

  /** A translator for the graph files that Pathmark writes for Neo4j's importer. */
  public CypherTranslator() {
    this(Names.PLAIN);
  }

  CypherTranslator(Names names) {
    this.names = names;
  }

  @Override
  public String language() {
    return LANGUAGE;
  }

  @Override
  public String extension() {
    return "cypher";
  }

  @Override
  public String translate(Query query, Result result) {
    return write(query, result, Style.PLANNED).text();
  }

  @Override
  public Translation translate(Query query, Result result, Style style) {
    return write(query, result, style);
  }

  /** The names of the graph that its queries read. */
  Names names() {
    return names;
  }

  private Translation.Text write(Query query, Result result, Style style) {
    Patterns patterns = new Patterns(names);
    StarSearch search = new StarSearch(patterns);
    List<Clauses> rules = new ArrayList<>();
    List<List<Variable>> heads = new ArrayList<>();
    if (style == Style.PLANNED) {
      for (RulePlan plan : RulePlan.of(query)) {
        rules.add(new PlannedWriter(patterns, search).rows(plan.rows()));
        heads.add(plan.head());
      }
    } else {
      for (Rule rule : query.rules()) {
        rules.add(new DirectWriter(patterns, search, new Clauses()).rows(rule));
        heads.add(rule.head());
      }
    }
    List<String> notes = search.wasUsed() ? List.of(StarSearch.NOTE) : List.of();
    String count = "RETURN count(*) AS count\n";
    if (rules.size() == 1 && result == Result.COUNT) {
      return new Translation.Text(rules.get(0).text() + count, notes);
    }
    for (int rule = 0; rule < rules.size(); rule++) {
      // For arity 0 there is one row or none.
      StringJoiner columns = new StringJoiner(", ").setEmptyValue("true AS holds");
      for (int i = 0; i < query.arity(); i++) {
        String node = patterns.name(heads.get(rule).get(i));
        columns.add(node + (result == Result.TUPLES ? ".id" : "") + " AS c" + i);
      }
      rules.get(rule).add("RETURN " + columns);
    }
    return new Translation.Text(
        result == Result.TUPLES
            ? rules.stream().map(Clauses::text).collect(joining("UNION\n"))
            : Clauses.call("", "UNION", rules) + "\n" + count,
        notes);
  }
}
