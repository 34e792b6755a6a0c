package org.pathmark.harness.hunt;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadQuery;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.run.UntimedEngine;
import org.pathmark.harness.run.UntimedEngines;
import org.pathmark.harness.suite.Suite;

/**
 * Compares a suite's engines with the evaluator, one after the other, and writes a folder for each
 * failure that is not like an earlier one. It is public only for the command line.
 */
public final class Hunt {
  /**
   * What a hunt should do.
   *
   * @param suite gives the engines and their styles
   * @param suiteFile the suite's name or file, for the command that repeats a case
   * @param time how long each engine is asked drawn queries
   * @param mostQueries the most drawn queries for each engine, where each style counts as one
   * @param timeout the limit on one query
   * @param copies how many copies of an engine share the drawn queries, or 0 to let the hunt decide
   * @param out the folder for the cases; without one, given queries are checked and not shrunk
   */
  public record Options(
      Suite suite,
      @Nullable String suiteFile,
      long seed,
      Duration time,
      long mostQueries,
      Duration timeout,
      int copies,
      @Nullable Path out) {}

  /**
   * How the hunt on one engine went.
   *
   * @param statuses how many queries ended in each way, without those asked while shrinking
   * @param cases the folders that were written
   * @param loads how often the engine, its copies aside, was started and loaded
   * @param time all that it took
   * @param failure why it ended early, if it did
   */
  public record Tally(
      String engine,
      Map<Status, Integer> statuses,
      int cases,
      int loads,
      Duration time,
      @Nullable String failure) {
    public Tally {
      statuses = Map.copyOf(statuses);
    }

    /** How many queries ended in this way. */
    public int count(Status status) {
      return statuses.getOrDefault(status, 0);
    }
  }

  @FunctionalInterface
  private interface Work {
    void on(EngineHunt hunt) throws EngineException, IOException;
  }

  private final Options options;
  private final Consumer<String> results;
  private final Consumer<String> progress;

  /** The results are a line for each failure, as soon as it is known. */
  public Hunt(Options options, Consumer<String> results, Consumer<String> progress) {
    this.options = options;
    this.results = results;
    this.progress = progress;
  }

  /** Hunts with random graphs and queries. The options must name a folder. */
  public List<Tally> draw() throws IOException {
    Objects.requireNonNull(options.out());
    return onEachEngine(EngineHunt::draw);
  }

  /** Checks given queries on a given graph. */
  public List<Tally> check(Graph graph, List<Query> queries) throws IOException {
    return check(
        graph,
        new Workload(
            "given", queries.stream().map(query -> new WorkloadQuery(query, null, null)).toList()));
  }

  /** The same, calling each query by its name where it has one. */
  public List<Tally> check(Graph graph, Workload workload) throws IOException {
    return onEachEngine(hunt -> hunt.check(graph, workload.queries()));
  }

  private List<Tally> onEachEngine(Work work) throws IOException {
    List<Tally> tallies = new ArrayList<>();
    try (UntimedEngines engines = new UntimedEngines(options.suite(), progress)) {
      CaseFolders folders = new CaseFolders(options);
      for (UntimedEngine engine : engines.list()) {
        EngineHunt hunt = new EngineHunt(engine, options, folders, results, progress);
        String failure = null;
        try (engine) {
          work.on(hunt);
        } catch (EngineException broken) {
          failure = engine.redact(String.valueOf(broken.getMessage()));
          engines.keepLogs();
        }
        tallies.add(hunt.tally(failure));
      }
    }
    return tallies;
  }
}
