package org.pathmark.harness.report;

import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Results;

/**
 * Notices a server that answers repeated queries from a cache of results. Its warm times are then
 * all about the cost of one request, however long each query took the first time.
 */
final class CacheHits {
  /** A first run below this may be slow only because of a new connection. */
  private static final double SLOW_MS = 20;

  /** A hit is at least this many times quicker than the first run. */
  private static final double SPEED_UP = 10;

  /** A hit takes at most this many times as long as the engine's quickest query. */
  private static final double SPREAD = 3;

  /** Most of the slow queries must look like hits, since a cache may drop a few results. */
  private static final double SHARE = 0.75;

  private static final int FEWEST_HITS = 2;

  private CacheHits() {}

  /** A sentence for each engine whose warm times look like cache hits. */
  static List<String> cautions(Results results) {
    return results.manifest().engines().stream()
        .filter(CacheHits::mayCache)
        .flatMap(engine -> cautions(engine.name(), results).stream())
        .toList();
  }

  /** The engines that Pathmark starts cache no results. Of a user's server, its adapter knows. */
  private static boolean mayCache(EngineEntry engine) {
    return (engine.asked().containsKey("url") || engine.asked().containsKey("image"))
        && ServiceLoader.load(EngineProvider.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(provider -> provider.name().equals(engine.kind()))
            .allMatch(EngineProvider::mayCacheResults);
  }

  private static List<String> cautions(String engine, Results results) {
    List<QueryResult> timed =
        results.queries().stream()
            .filter(query -> query.task().engine().equals(engine) && query.warmMs() != null)
            .toList();
    double quickest = timed.stream().mapToDouble(CacheHits::warm).min().orElse(0);
    List<QueryResult> slow =
        timed.stream()
            .filter(query -> first(query, results) >= Math.max(SLOW_MS, SPEED_UP * quickest))
            .toList();
    long hits =
        slow.stream()
            .filter(query -> first(query, results) >= SPEED_UP * warm(query))
            .filter(query -> warm(query) <= Math.max(1, quickest) * SPREAD)
            .count();
    if (hits < FEWEST_HITS || hits < SHARE * slow.size()) {
      return List.of();
    }
    return List.of(
        "The warm times of "
            + engine
            + " look like cache hits: "
            + hits
            + " of the "
            + slow.size()
            + " queries that were slow at first then took about as long as its quickest query. If"
            + " the server caches results, give the engine a clear-cache command.");
  }

  /** The very first run, which may be in a trial, because all later ones would be hits. */
  private static double first(QueryResult query, Results results) {
    return results.text(query.task()).stream()
        .flatMap(text -> text.trial().stream().filter(tried -> tried.form().equals(text.form())))
        .flatMap(tried -> Stream.ofNullable(tried.firstMs()))
        .findFirst()
        .orElse(Objects.requireNonNullElse(query.samples().get(0).ms(), 0.0));
  }

  private static double warm(QueryResult query) {
    return Objects.requireNonNull(query.warmMs());
  }
}
