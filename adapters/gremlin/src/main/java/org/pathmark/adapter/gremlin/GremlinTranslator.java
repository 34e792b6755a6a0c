package org.pathmark.adapter.gremlin;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.pathmark.adapter.api.GraphScript;
import org.pathmark.adapter.api.NodeParameters;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.plan.RulePlan;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term.Constant;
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
    return withLiterals(query, result, Style.PLANNED);
  }

  @Override
  public Translation translate(Query query, Result result, Style style) {
    return new Translation.Text(withLiterals(query, result, style));
  }

  @Override
  public Optional<GraphScript> graphScript(Graph graph) throws IOException {
    Set<Long> nodes = new TreeSet<>();
    List<String> edges = new ArrayList<>();
    graph.forEachEdge(
        (source, label, target) -> {
          nodes.addAll(List.of(source, target));
          String name = Literals.labels(List.of(graph.labels().get(label)));
          edges.add("addE(%s).from('n%s').to('n%s')".formatted(name, source, target));
        });
    StringJoiner steps = new StringJoiner(".\n  ", "g.", ".\n  iterate()\n").setEmptyValue("");
    for (long node : nodes) {
      String id = Literals.id(new Constant(graph.nodeName(node)));
      steps.add("addV().property(T.id, %s).as('n%s')".formatted(id, node));
    }
    edges.forEach(steps::add);
    return Optional.of(new GraphScript("load.gremlin", steps.toString()));
  }

  /** The texts for a graph with these statistics. Their nodes are variables of the script. */
  static Dialect dialect(LabelStatistics statistics) {
    return (query, result, style) -> {
      NodeParameters named = NodeParameters.of(query);
      String text = write(named.query(), result, style, statistics, new QueryScope(Constant::node));
      return new Translation.Text(text, List.of(), named.values());
    };
  }

  private static String withLiterals(Query query, Result result, Style style) {
    return write(query, result, style, LabelStatistics.UNKNOWN, new QueryScope(Literals::id));
  }

  private static String write(
      Query query, Result result, Style style, LabelStatistics statistics, QueryScope script) {
    List<List<String>> rules = new ArrayList<>();
    List<List<Variable>> heads = new ArrayList<>();
    if (style == Style.PLANNED) {
      for (RulePlan plan : RulePlan.of(query, statistics)) {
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
