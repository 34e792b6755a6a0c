package org.pathmark.harness.hunt;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.run.UntimedEngine;

/**
 * The hunt on one engine. What it does depends on the seed and the engine's answers alone; the
 * clock only decides where it ends.
 */
final class EngineHunt {
  private static final int QUERIES_FOR_A_GRAPH = 1500;

  /** A drawn query with more answers takes long, and shows no fault that smaller ones would not. */
  private static final BigInteger MOST_ANSWERS = BigInteger.valueOf(25_000);

  /** How long past the end of the hunt a case may still be shrunk. */
  private static final Duration OVERTIME = Duration.ofMinutes(2);

  /** The graph is shrunk for the 1st, 4th, 16th and so on of the failures with the same query. */
  private static final int POWERS_OF_FOUR = 0x5555_5555;

  private final Checker checker;
  private final Hunt.Options options;
  private final CaseFolders folders;
  private final Consumer<String> results;
  private final Consumer<String> progress;
  private final Map<Status, Integer> statuses = new EnumMap<>(Status.class);
  private final Map<String, Integer> failuresByQuery = new HashMap<>();
  private final Set<String> written = new HashSet<>();
  private final long created = System.nanoTime();
  private long started = created;
  private long asked;
  private String version = "";

  EngineHunt(
      UntimedEngine engine,
      Hunt.Options options,
      CaseFolders folders,
      Consumer<String> results,
      Consumer<String> progress) {
    this.checker = new Checker(engine, options.timeout());
    this.options = options;
    this.folders = folders;
    this.results = results;
    this.progress = line -> progress.accept(engine.spec().name() + ": " + engine.redact(line));
  }

  /** Draws graphs and queries until the time or the number of queries is reached. */
  void draw() throws EngineException, IOException {
    Random seeds = new Random(options.seed());
    for (int number = 0; number == 0 || !isOver(); number++) {
      Random random = new Random(seeds.nextLong());
      RandomGraph graph = RandomGraph.draw(random, number);
      List<Edge> edges = graph.edges();
      load(Edge.graphOf(edges), edges.size());
      RandomQueries queries = new RandomQueries(graph, random);
      boolean loaded = true;
      for (int i = 0; i < QUERIES_FOR_A_GRAPH && loaded && !isOver(); i++) {
        Query query = queries.next();
        Optional<BigInteger> expected =
            checker.expected(query).filter(count -> count.compareTo(MOST_ANSWERS) <= 0);
        for (Style style : checker.engine().styles()) {
          if (expected.isPresent() && loaded && asked < options.mostQueries()) {
            Check check = check(query, style, expected.get());
            loaded = !check.failed() || shrinkDrawn(new Case(edges, query), check);
          }
        }
      }
    }
  }

  /**
   * Shrinks a failure unless it is like many before it, and tells whether the graph is still
   * loaded.
   */
  private boolean shrinkDrawn(Case found, Check failure) throws EngineException, IOException {
    Shrinker shrinker = shrinker(found, failure);
    try {
      shrinker.shrinkQuery();
    } catch (EngineException broken) {
      keep(shrinker.shrink());
      return false;
    }
    // Two faults may show in the same query on different graphs, so some repeats are shrunk too.
    String key = failure.style() + " " + failure.status() + " " + Queries.shape(shrinker.query());
    int count = failuresByQuery.merge(key, 1, Integer::sum);
    if (Integer.bitCount(count) > 1 || (count & POWERS_OF_FOUR) == 0) {
      return true;
    }
    progress.accept("shrinking a failure of " + Ucrpq.format(shrinker.query()));
    keep(shrinker.shrink());
    return false;
  }

  /** Checks every given query, and shrinks those that fail if there is a folder for them. */
  void check(Graph graph, List<Query> queries) throws EngineException, IOException {
    List<Edge> edges = Edge.allOf(graph);
    boolean loaded = false;
    for (int number = 0; number < queries.size(); number++) {
      Query query = queries.get(number);
      for (Style style : checker.engine().styles()) {
        if (!loaded) {
          load(graph, edges.size());
          loaded = true;
        }
        Optional<BigInteger> expected = checker.expected(query);
        if (expected.isEmpty()) {
          progress.accept("query " + number + " is not checked, since the evaluator gave up");
          break;
        }
        Check check = check(query, style, expected.get());
        if (check.status() != Status.OK) {
          results.accept(
              "%s, %s style, query %s: expected %s, got %s"
                  .formatted(name(), style.label(), number, check.expected(), check.actual()));
        }
        if (check.failed() && options.out() != null) {
          progress.accept("shrinking query " + number);
          started = System.nanoTime();
          Shrinker shrinker = shrinker(new Case(edges, query), check);
          shrinker.shrinkQuery();
          keep(shrinker.shrink());
          loaded = false;
        }
      }
    }
  }

  Hunt.Tally tally(@Nullable String failure) {
    Duration time = Duration.ofNanos(System.nanoTime() - created);
    return new Hunt.Tally(name(), statuses, written.size(), checker.loads(), time, failure);
  }

  private void load(Graph graph, long edges) throws EngineException, IOException {
    checker.load(graph, edges);
    if (checker.loads() == 1) {
      version = checker.engine().version();
      progress.accept("checking " + version);
      // The first start may have had to download the engine.
      started = System.nanoTime();
    }
  }

  private Check check(Query query, Style style, BigInteger expected)
      throws EngineException, IOException {
    Check check = checker.check(query, style, expected);
    asked++;
    statuses.merge(check.status(), 1, Integer::sum);
    return check;
  }

  private Shrinker shrinker(Case found, Check failure) {
    return new Shrinker(
        checker, found, failure, () -> hasPassed(options.time().plus(OVERTIME)), progress);
  }

  private void keep(Finding finding) throws IOException {
    if (written.add(finding.identity())) {
      results.accept(folders.write(finding, checker.engine(), version));
    }
  }

  private boolean isOver() {
    return asked >= options.mostQueries() || hasPassed(options.time());
  }

  private boolean hasPassed(Duration time) {
    return Duration.ofNanos(System.nanoTime() - started).compareTo(time) >= 0;
  }

  private String name() {
    return checker.engine().spec().name();
  }
}
