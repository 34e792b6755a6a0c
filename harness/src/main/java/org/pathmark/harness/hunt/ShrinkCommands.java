package org.pathmark.harness.hunt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;
import org.pathmark.harness.results.Expected;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.Manifest.GraphEntry;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.QueryKey;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;
import org.pathmark.harness.suite.Dataset;
import org.pathmark.harness.suite.EngineSpec;
import org.pathmark.harness.suite.Suite;

/** Writes the commands that shrink the wrong answers of a run. */
public final class ShrinkCommands {
  /** One fault tends to spoil many queries, and a few of them are enough to find it. */
  private static final int MOST_FOR_AN_ENGINE = 3;

  private final Results results;
  private final @Nullable Suite suite;
  private final @Nullable String suiteFile;

  /**
   * Takes a run's results, and its suite where that is known. The results alone give only the name
   * of a user's graph or scenario, and not where its file is.
   */
  public ShrinkCommands(Results results, @Nullable Suite suite, @Nullable String suiteFile) {
    this.results = results;
    this.suite = suite;
    this.suiteFile = suiteFile;
  }

  /**
   * A command for each of an engine's first few wrong queries, on the smallest graph that shows it.
   */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (EngineEntry engine : results.manifest().engines()) {
      Set<QueryKey> seen = new HashSet<>();
      results.queries().stream()
          // Where the evaluator gave up, a hunt has nothing to compare with.
          .filter(query -> query.status() == Status.WRONG && query.expected() != null)
          .map(QueryResult::task)
          // A hunt writes its own texts, and binds no parameters.
          .filter(task -> task.engine().equals(engine.name()) && engine.style() != Style.OWN)
          .filter(task -> results.savedQuery(task.query()).parameters() == null)
          .sorted(Comparator.comparingLong(task -> task.graph().nodes()))
          .filter(task -> seen.add(task.query()))
          .limit(MOST_FOR_AN_ENGINE)
          .forEachOrdered(task -> lines.add(command(engine, task, lines.size() + 1)));
    }
    return lines;
  }

  private String command(EngineEntry engine, Task task, int number) {
    String memory = engine.asked().get("memory");
    CommandText command =
        new CommandText(
            suiteFile,
            spec(engine),
            memory == null ? EngineSettings.DEFAULT_MEMORY : Long.parseLong(memory),
            List.of(engine.style()));
    Protocol protocol = results.manifest().protocol();
    addGraph(command.asking(protocol.timeout(), protocol.returns()), task.graph());
    return command
        .add("--query", Ucrpq.format(query(task)))
        .add("--out", results.folder().resolve("hunt-" + number))
        .toString();
  }

  private EngineSpec spec(EngineEntry engine) {
    return Stream.ofNullable(suite)
        .flatMap(known -> known.engines().stream())
        .filter(spec -> spec.name().equals(engine.engine()))
        .findFirst()
        .orElseGet(() -> recorded(engine));
  }

  /** The engine as its manifest has it, which tells enough to see whether a flag can name it. */
  private static EngineSpec recorded(EngineEntry engine) {
    Map<String, String> asked = new HashMap<>(engine.asked());
    asked.keySet().removeAll(Set.of("memory", "home.sha256"));
    String version = asked.remove("version");
    String url = asked.remove("url");
    String home = asked.remove("home");
    // Whatever else was asked stands in as a setting, since it too needs the suite's file.
    return new EngineSpec(
        engine.engine(),
        url == null ? engine.kind() : null,
        version,
        url,
        null,
        List.of(),
        null,
        asked,
        null,
        home == null ? null : Path.of(home),
        null,
        List.of(),
        List.of());
  }

  private void addGraph(CommandText command, GraphKey key) {
    GraphEntry graph =
        results.manifest().graphs().stream()
            .filter(each -> each.key().equals(key))
            .findFirst()
            .orElseThrow();
    Dataset dataset =
        Stream.ofNullable(suite)
            .flatMap(known -> known.datasets().stream())
            .filter(each -> each.name().equals(key.scenario()))
            .findFirst()
            .orElse(null);
    if (dataset instanceof Dataset.GraphFile file) {
      command.graph(file.graph(), file.options());
    } else if (graph.matching() == null) {
      command.add("--graph", key.scenario());
    } else {
      command.add(
          "--scenario",
          dataset instanceof Dataset.Generated generated ? source(generated) : key.scenario());
      command
          .add("--nodes", key.nodes())
          .add("--seed", key.seed())
          .add("--matching", graph.matching());
    }
  }

  /** A suite does not keep the path of a user's scenario, so the result folder gets a copy. */
  private String source(Dataset.Generated dataset) {
    String name = dataset.name();
    if (Configurations.SCENARIOS.contains(name)
        && Configurations.load(name, warning -> {})
            .schema()
            .equals(dataset.configuration().schema())) {
      return name;
    }
    int number = Objects.requireNonNull(suite).datasets().indexOf(dataset);
    Path copy = results.folder().resolve("inputs").resolve("scenario-" + number + ".yaml");
    Configurations.write(dataset.configuration(), copy);
    return copy.toString();
  }

  /** The query as it ran, with its start node in place of its first head variable if it had one. */
  private Query query(Task task) {
    Query written = Ucrpq.parse(results.savedQuery(task.query()).formula());
    Optional<Term> start =
        results.description(task.graph(), task.query()).map(Expected::start).map(Constant::new);
    if (start.isEmpty()) {
      return written;
    }
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : written.rules()) {
      Variable first = rule.head().get(0);
      rules.add(
          new Rule(
              rule.head().subList(1, written.arity()),
              QueryParts.mapTerms(rule.body(), term -> term.equals(first) ? start.get() : term)));
    }
    return new Query(rules);
  }
}
