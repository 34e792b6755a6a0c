package org.pathmark.adapter.gremlin;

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

/** Writes Gremlin for a graph whose vertices all have an edge, and have their names for ids. */
public final class GremlinTranslator implements Translator {
  static final String LANGUAGE = "gremlin";

  @Override
  public String language() {
    return LANGUAGE;
  }

  @Override
  public String extension() {
    return "gremlin";
  }

  @Override
  public String translate(Query query, Result result) {
    return write(query, result, Style.PLANNED);
  }

  @Override
  public Translation translate(Query query, Result result, Style style) {
    return new Translation.Text(write(query, result, style));
  }

  private static String write(Query query, Result result, Style style) {
    QueryScope script = new QueryScope();
    List<List<String>> rules = new ArrayList<>();
    List<List<Variable>> heads = new ArrayList<>();
    if (style == Style.PLANNED) {
      for (RulePlan plan : RulePlan.of(query)) {
        rules.add(new PlannedWriter(script).rows(plan.rows()).steps());
        heads.add(plan.head());
      }
    } else {
      for (Rule rule : query.rules()) {
        rules.add(new DirectWriter(script).rows(rule));
        heads.add(rule.head());
      }
    }
    if (rules.size() > 1 || result == Result.TUPLES) {
      for (int i = 0; i < rules.size(); i++) {
        rules.get(i).add(tuple(heads.get(i), script));
      }
    }
    return script.text(rules, result == Result.COUNT ? List.of("count()") : List.of());
  }

  /** The step that gives a row's ids under the keys {@code c0}, {@code c1} and so on. */
  private static String tuple(List<Variable> head, QueryScope script) {
    StringJoiner keys = new StringJoiner(", ", "project(", ")").setEmptyValue("constant(true)");
    StringBuilder values = new StringBuilder();
    for (int i = 0; i < head.size(); i++) {
      keys.add("'c" + i + "'");
      values.append(".by(select(").append(script.read(head.get(i))).append(").id())");
    }
    return keys.toString() + values;
  }
}
