package org.pathmark.adapter.cypher;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.plan.RulePlan;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term.Variable;

/** Writes one text of a query: the union of its rules, counted or returned. */
final class QueryWriter {
  private final Patterns patterns;
  private final Result result;
  private final StarSearch search;
  private final List<Clauses> rules = new ArrayList<>();
  private final List<List<Variable>> heads = new ArrayList<>();

  QueryWriter(Patterns patterns, Result result) {
    this.patterns = patterns;
    this.result = result;
    this.search = new StarSearch(patterns);
  }

  Translation.Text write(Query query, Style style, LabelStatistics statistics) {
    if (style == Style.PLANNED) {
      return write(RulePlan.of(query, statistics), Idiom.NONE);
    }
    for (Rule rule : query.rules()) {
      rules.add(new DirectWriter(patterns, search, new Clauses()).rows(rule));
      heads.add(rule.head());
    }
    return union();
  }

  Translation.Text write(List<RulePlan> plans, Idiom idiom) {
    for (RulePlan plan : plans) {
      rules.add(new PlannedWriter(patterns, search, idiom).rule(plan.rows()));
      heads.add(plan.head());
    }
    return union();
  }

  private Translation.Text union() {
    List<String> notes = search.wasUsed() ? List.of(StarSearch.NOTE) : List.of();
    String count = "RETURN count(*) AS count\n";
    if (rules.size() == 1 && result == Result.COUNT) {
      return new Translation.Text(rules.get(0).text() + count, notes, patterns.parameters());
    }
    for (int rule = 0; rule < rules.size(); rule++) {
      // For arity 0 there is one row or none.
      StringJoiner columns = new StringJoiner(", ").setEmptyValue("true AS holds");
      for (int i = 0; i < heads.get(rule).size(); i++) {
        String node = patterns.name(heads.get(rule).get(i));
        columns.add(node + (result == Result.TUPLES ? ".id" : "") + " AS c" + i);
      }
      rules.get(rule).add("RETURN " + columns);
    }
    return new Translation.Text(
        result == Result.TUPLES
            ? rules.stream().map(Clauses::text).collect(joining("UNION\n"))
            : Clauses.call("", "UNION", rules) + "\n" + count,
        notes,
        patterns.parameters());
  }
}
