package org.pathmark.harness.hunt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.harness.hunt.PlantedProvider.Fault;

/** Answers by the evaluator, after changing the graph or the query as its fault demands. */
final class PlantedEngine implements Engine {
  private final Fault fault;
  private final List<Edge> edges = new ArrayList<>();
  private Evaluator evaluator = Evaluator.of(Edge.graphOf(List.of()));
  private boolean down;
  private int answers;

  PlantedEngine(Fault fault) {
    this.fault = fault;
  }

  @Override
  public LoadReport load(Graph graph) {
    try {
      graph.forEachEdge(
          (source, label, target) ->
              edges.add(new Edge("" + source, graph.labels().get(label), "" + target)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int held = edges.size();
    edges.removeIf(edge -> fault == Fault.NODE_ZERO && edge.target().equals("0"));
    evaluator = Evaluator.of(Edge.graphOf(edges));
    return new LoadReport(held, Duration.ofMillis(1), Duration.ZERO, OptionalLong.empty());
  }

  @Override
  public PreparedQuery prepare(Query query) {
    return prepare(query, Style.PLANNED);
  }

  @Override
  public PreparedQuery prepare(Query query, Style style) {
    return new PreparedQuery() {
      @Override
      public String text() {
        return Ucrpq.format(query);
      }

      @Override
      public Outcome execute(Duration timeout) {
        down |= fault == Fault.SELF_LOOP && meetsSelfLoopInStar(query);
        if (down) {
          return new Outcome.Failure("segmentation fault");
        }
        return fault == Fault.SLOW
            ? new Outcome.Timeout(true)
            : new Outcome.Answer(count(query, style));
      }
    };
  }

  private boolean meetsSelfLoopInStar(Query query) {
    return QueryParts.conjuncts(query)
        .filter(conjunct -> conjunct.path().isRecursive())
        .flatMap(conjunct -> conjunct.path().labels().stream())
        .anyMatch(
            label ->
                edges.stream()
                    .anyMatch(e -> e.label().equals(label) && e.source().equals(e.target())));
  }

  private BigInteger count(Query query, Style style) {
    if (fault == Fault.UNION_ALL) {
      return query.rules().stream()
          .map(rule -> evaluator.count(new Query(List.of(rule))).orElseThrow())
          .reduce(BigInteger.ZERO, BigInteger::add);
    }
    if (fault == Fault.ABSENT_CONSTANT) {
      List<Edge> more = new ArrayList<>(edges);
      QueryParts.constants(query).forEach(node -> more.add(new Edge(node, "hidden", node)));
      Query blind =
          QueryParts.mapLeaves(
              query,
              leaf ->
                  leaf instanceof Negated not
                      ? new Negated(
                          Stream.concat(not.labels().stream(), Stream.of("hidden")).toList(),
                          not.inverse())
                      : leaf);
      return Evaluator.of(Edge.graphOf(more)).count(blind).orElseThrow();
    }
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : query.rules()) {
      List<Conjunct> body = new ArrayList<>();
      rule.body().forEach(conjunct -> body.add(misread(conjunct, body, style)));
      rules.add(new Rule(rule.head(), body));
    }
    boolean tenth = fault == Fault.TENTH && ++answers == 10;
    return evaluator.count(new Query(rules)).orElseThrow().add(BigInteger.valueOf(tenth ? 1 : 0));
  }

  private Conjunct misread(Conjunct conjunct, List<Conjunct> before, Style style) {
    Term source = conjunct.source();
    Term target = conjunct.target();
    PathExpression path = conjunct.path();
    boolean loosened =
        switch (fault) {
          case BOTH_ENDS -> source.equals(target);
          case CYCLE ->
              !source.equals(target)
                  && before.stream()
                      .anyMatch(
                          other -> other.source().equals(source) && other.target().equals(target));
          default -> false;
        };
    if (loosened && target instanceof Variable) {
      return new Conjunct(source, path, new Variable("loose " + before.size()));
    }
    if (path instanceof Repeat repeat) {
      if (repeat.isUnbounded() && (fault == Fault.SHALLOW || fault == Fault.DEPTH_LIMIT)) {
        path = new Repeat(repeat.body(), repeat.min(), fault == Fault.SHALLOW ? 3 : 30);
      } else if (fault == Fault.OPTIONAL_INVERSE
          && style == Style.DIRECT
          && source instanceof Constant
          && repeat.max() == 1
          && repeat.min() == 0
          && repeat.body() instanceof Step step
          && step.inverse()) {
        path = repeat.reversed();
      }
    }
    return new Conjunct(source, path, target);
  }

  @Override
  public void start() {}

  @Override
  public void reconnect() {}

  @Override
  public boolean canRestart() {
    return true;
  }

  @Override
  public void restart() {
    down = false;
  }

  @Override
  public EngineInfo describe() {
    return new EngineInfo("Planted 1.0", Map.of());
  }

  @Override
  public OptionalLong peakMemory() {
    return OptionalLong.empty();
  }

  @Override
  public void kill() {}

  @Override
  public void close() {}
}
