package org.pathmark.adapter.cypher;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.own.Naming;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.plan.RulePlan;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.query.Query;

/** The texts for a graph that we loaded into Neo4j. Their constants are parameters. */
record CypherDialect(Names names, LabelStatistics statistics) implements Dialect {
  private static final Pattern LOOK_UP = Pattern.compile("\\{id: \\$(\\w+)}");

  @Override
  public Translation translate(Query query, Result result, Style style) {
    return writer(result).write(query, style, statistics);
  }

  /** Offers each idiom that changes the planned text. */
  @Override
  public Map<String, Translation.Text> idioms(Query query, Result result) {
    List<RulePlan> plans = RulePlan.of(query, statistics);
    Translation.Text planned = writer(result).write(plans, Idiom.NONE);
    Map<String, Translation.Text> texts = new LinkedHashMap<>();
    for (Idiom idiom : Idiom.values()) {
      Translation.Text text = writer(result).write(plans, idiom);
      if (!text.equals(planned)) {
        texts.put(idiom.label(), text);
      }
    }
    return texts;
  }

  /**
   * No label can hold what is replaced here, since a relationship type has only letters and digits.
   */
  @Override
  public Optional<Translation> byName(Translation.Text text, Naming naming) {
    String returning = text.text().replaceAll("\\.id AS (c\\d+)", ".name AS $1");
    String named =
        LOOK_UP
            .matcher(returning)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        "{name: "
                            + naming
                                .reference()
                                .apply((Long) requireNonNull(text.parameters().get(found.group(1))))
                            + "}"));
    return Optional.of(new Translation.Text(named, text.notes()));
  }

  private QueryWriter writer(Result result) {
    return new QueryWriter(Patterns.withParameters(names), result);
  }
}
