package org.pathmark.harness.hunt;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.workload.WorkloadQuery;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.run.UntimedEngine;

/**
 * The hunt on one engine. What it does depends on the seed and the engine's answers alone; the
 * clock only decides where it ends.
 */
final class EngineHunt {
  private static final int QUERIES_FOR_A_GRAPH = 3000;

  /** How long one drawn case may be shrunk, so that a stubborn one does not use up the hunt. */
  private static final Duration SHRINKING_TIME = Duration.ofSeconds(90);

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
    try (CheckerPool pool = new CheckerPool(checker, options.copies())) {
      for (int number = 0; number == 0 || !isOver(); number++) {
        Random random = new Random(seeds.nextLong());
        RandomGraph graph = RandomGraph.draw(random, number);
        pool.load(graph.edges());
        noteStart();
        search(pool, graph.edges(), new HuntQueries(graph, random));
      }
    }
  }

  /** Asks the queries for one graph, until a failure has to be shrunk on other graphs. */
  private void search(CheckerPool pool, List<Edge> edges, HuntQueries queries)
      throws EngineException, IOException {
    int left = QUERIES_FOR_A_GRAPH;
    while (left > 0 && !isOver()) {
      int count =
          (int) Math.min(Math.min(left, pool.queriesAtOnce()), options.mostQueries() - asked);
      left -= count;
      List<Query> drawn = Stream.generate(queries::next).limit(count).toList();
      for (CheckerPool.Checked each : pool.check(drawn, () -> hasPassed(options.time(), started))) {
        if (asked == options.mostQueries()) {
          return;
        }
        count(each.check());
        if (each.check().failed() && !shrinkDrawn(new Case(edges, each.query()), each.check())) {
          return;
        }
      }
    }
  }

  /**
   * Shrinks a failure unless it is like many before it, and tells whether the graph is still
   * loaded.
   */
  private boolean shrinkDrawn(Case found, Check failure) throws EngineException, IOException {
    Shrinker shrinker = shrinker(found, failure, SHRINKING_TIME);
    try {
      shrinker.shrinkQuery();
    } catch (EngineException broken) {
      keep(shrinker.shrink());
      return false;
    }
    // Two faults may show in the same query on different graphs, so some repeats are shrunk too.
    String key = failure.form() + " " + failure.status() + " " + QueryParts.shape(shrinker.query());
    int count = failuresByQuery.merge(key, 1, Integer::sum);
    if (Integer.bitCount(count) > 1 || (count & POWERS_OF_FOUR) == 0) {
      return true;
    }
    progress.accept("shrinking a failure of " + Ucrpq.format(shrinker.query()));
    keep(shrinker.shrink());
    return false;
  }

  /** Checks every given query, and shrinks those that fail if there is a folder for them. */
  void check(Graph graph, List<WorkloadQuery> queries) throws EngineException, IOException {
    List<Edge> edges = Edge.allOf(graph);
    boolean loaded = false;
    for (int number = 0; number < queries.size(); number++) {
      Query query = queries.get(number).query();
      String title = requireNonNullElse(queries.get(number).name(), Integer.toString(number));
      List<String> forms = List.of();
      for (int form = 0; form == 0 || form < forms.size(); form++) {
        if (!loaded) {
          checker.load(graph, edges.size());
          noteStart();
          loaded = true;
        }
        forms = checker.engine().forms(query);
        Optional<BigInteger> expected = checker.expected(query);
        if (expected.isEmpty()) {
          progress.accept("query " + title + " is not checked, since the evaluator gave up");
          break;
        }
        Check check = checker.check(query, forms.get(form), expected.get());
        count(check);
        if (check.status() != Status.OK) {
          results.accept(
              "%s, %s, query %s: expected %s, got %s"
                  .formatted(name(), check.title(), title, check.expected(), check.actual()));
        }
        if (check.failed() && options.out() != null) {
          progress.accept("shrinking query " + title);
          Duration limit = Collections.max(List.of(options.time(), SHRINKING_TIME));
          Shrinker shrinker = shrinker(new Case(edges, query), check, limit);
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

  /** The time starts after the first load, which may have had to download the engine. */
  private void noteStart() throws EngineException {
    if (checker.loads() == 1) {
      version = checker.engine().version();
      progress.accept("checking " + version);
      started = System.nanoTime();
    }
  }

  private void count(Check check) {
    asked++;
    statuses.merge(check.status(), 1, Integer::sum);
  }

  private Shrinker shrinker(Case found, Check failure, Duration limit) {
    long start = System.nanoTime();
    return new Shrinker(checker, found, failure, () -> hasPassed(limit, start), progress);
  }

  private void keep(FailingCase finding) throws IOException {
    if (written.add(finding.identity())) {
      results.accept(folders.write(finding, checker.engine(), version));
    }
  }

  private boolean isOver() {
    return asked >= options.mostQueries() || hasPassed(options.time(), started);
  }

  private static boolean hasPassed(Duration time, long start) {
    return Duration.ofNanos(System.nanoTime() - start).compareTo(time) >= 0;
  }

  private String name() {
    return checker.engine().spec().name();
  }
}
