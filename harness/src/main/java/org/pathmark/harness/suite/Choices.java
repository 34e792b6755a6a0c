package org.pathmark.harness.suite;

import static org.pathmark.harness.suite.Key.Part.GRAPH;
import static org.pathmark.harness.suite.Key.Part.SCENARIO;
import static org.pathmark.harness.suite.Key.Part.TOP;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.workload.SelectivityMode;
import org.pathmark.harness.results.Protocol.Cold;
import org.pathmark.harness.results.Protocol.Returns;
import org.pathmark.harness.suite.Key.Form;

/**
 * What the flags, a suite or one of its scenarios say. Each field has the meaning of the suite's
 * key of that name, and is null where nothing is said. An option is declared here alone: its key,
 * flag, help and default all follow from its field.
 */
public final class Choices {
  @Key(
      flag = "--engines A,B",
      help = "Each is ENGINE, ENGINE@VERSION, ENGINE@./FOLDER, NAME=ENGINE or NAME=URL.")
  public @Nullable List<EngineSpec> engines;

  @Key(flag = "--scenario CONFIG", help = "A scenario in place of the suite's.", in = SCENARIO)
  public @Nullable String scenario;

  @Key(
      flag = "--graph FILE",
      help = "Your own graph. Without --queries, queries are drawn from it.",
      in = {SCENARIO, GRAPH})
  public @Nullable Path graph;

  @Key(
      flag = "--queries QUERIES",
      help =
          "Your own queries: a .ucrpq, gMark XML or SPARQL file, a log or a folder. May be repeated.",
      in = {TOP, SCENARIO, GRAPH})
  public @Nullable List<Path> queries;

  @Key(
      flag = "--texts DIR",
      help = "A folder of your own SQL, Cypher, SPARQL or Gremlin, which is sent as written.",
      in = {TOP, SCENARIO, GRAPH})
  public @Nullable Path texts;

  @Key(
      flag = "--params FILE",
      help =
          "A table with a column for each parameter of your queries, and a row for each request.",
      in = {TOP, SCENARIO, GRAPH})
  public @Nullable Path params;

  @Key(
      flag = "--properties FILE",
      help = "A table of nodes for your texts, whose first column names the node. May be repeated.",
      in = {TOP, SCENARIO, GRAPH})
  public @Nullable List<Path> properties;

  @Key(
      flag = "--allow-setup",
      help = "Let your set-up change more on your own server than Pathmark's schema.",
      otherwise = "false")
  public @Nullable Boolean allowSetup;

  @Key(
      flag = "--nodes --sizes N",
      help = "The graph sizes, such as 2K,4K.",
      in = {TOP, SCENARIO})
  public @Nullable List<Long> sizes;

  @Key(
      flag = "--seed --seeds S",
      help = "Each seed gives its own graphs and queries. Default: {}.",
      otherwise = "42",
      in = {TOP, SCENARIO},
      form = Form.SEED)
  public @Nullable List<Long> seeds;

  @Key(
      flag = "--workloads W",
      help = "Which of the scenario's workloads to run.",
      in = {TOP, SCENARIO})
  public @Nullable List<String> workloads;

  @Key(
      flag = "--per-class N",
      help = "Generate N queries a class; 0 for as many as the scenario says.",
      otherwise = "0",
      in = {TOP, SCENARIO})
  public @Nullable Integer perClass;

  @Key(
      flag = "--starts N",
      help = "Run each query from N start nodes on each graph, chosen by their answers.",
      otherwise = "0",
      in = {TOP, SCENARIO, GRAPH})
  public @Nullable Integer starts;

  @Key(
      flag = "--matching MODE",
      help = "stretch or truncate.",
      otherwise = "stretch",
      in = {TOP, SCENARIO})
  public @Nullable Matching matching;

  @Key(
      flag = "--selectivity MODE",
      help = "verified, strict or algebra.",
      otherwise = "verified",
      in = {TOP, SCENARIO})
  public @Nullable SelectivityMode selectivity;

  @Key(
      flag = "--style STYLE",
      help =
          "best (each engine's fastest text), planned (Pathmark orders the joins), direct (the engine does), or both of the last two. Default: best, but {} in paper, regression and your own suites.",
      otherwise = "planned")
  public @Nullable Styles style;

  @Key(
      flag = "--returns WHAT",
      help = "count or rows: whether queries count their answers or return them. Default: {}.",
      otherwise = "count")
  public @Nullable Returns returns;

  @Key(
      flag = "--warm-up TIME",
      help = "The most time that an engine process gets to settle; 0 for the paper's protocol.",
      otherwise = "60s",
      form = Form.TIME_OR_ZERO)
  public @Nullable Duration warmUp;

  @Key(
      flag = "--timeout TIME",
      help = "The limit on one execution, such as 10s.",
      otherwise = "60s")
  public @Nullable Duration timeout;

  @Key(
      flag = "--cold MODE",
      help = "restart or reconnect, before each query.",
      otherwise = "restart")
  public @Nullable Cold cold;

  @Key(
      flag = "--repetitions N",
      help =
          "Warm runs after each cold one. Default: {}, or one for each row of parameters, up to 100.",
      otherwise = "5",
      form = Form.AT_LEAST_ONE)
  public @Nullable Integer repetitions;

  @Key(
      flag = "--rounds N",
      help = "Time all queries N times, each on a new engine process.",
      otherwise = "1",
      form = Form.AT_LEAST_ONE)
  public @Nullable Integer rounds;

  @Key(
      flag = "--interleave",
      help = "Keep all engines up, and give them each query in random order.",
      otherwise = "false")
  public @Nullable Boolean interleave;

  @Key(
      flag = "--decide TIME",
      help =
          "Interleave the engines, and spend up to this time on further rounds of the queries whose comparison with the first engine is inconclusive.")
  public @Nullable Duration decide;

  @Key(
      flag = "--threshold PERCENT",
      help = "The least change that --decide is to show. Default: {}.",
      otherwise = "10%",
      form = Form.PERCENT)
  public @Nullable Double threshold;

  @Key(
      flag = "--skip-after-timeout",
      help = "Leave out a query that timed out on a smaller graph. Default: {}.",
      otherwise = "true")
  public @Nullable Boolean skipAfterTimeout;

  @Key(
      flag = "--memory SIZE",
      help = "For each engine. Default: {}.",
      otherwise = "2G",
      form = Form.MEMORY)
  public @Nullable Long memory;

  @Key(flag = "--explain", help = "Save each query's plan, as the style best does anyway.")
  public @Nullable Boolean explain;

  @Key(
      flag = "--tag TEXT",
      help = "A label for this run, such as a commit, which compare and history show.",
      in = {})
  public @Nullable String tag;

  // The following, up to the weights, are for traffic alone.

  @Key(
      flag = "--clients N",
      help = "How many clients send at once. A list, such as 1,4,16, is swept. Default: {}.",
      otherwise = "4")
  public @Nullable List<Long> clients;

  @Key(
      flag = "--rate N",
      help =
          "Requests a second, or a list of rates, or max for the highest that holds --slo. Without it, each client sends as fast as it is answered.",
      form = Form.RATE)
  public @Nullable List<String> rate;

  @Key(
      flag = "--duration TIME",
      help = "For each number of clients and each rate. Default: {}.",
      otherwise = "30s")
  public @Nullable Duration duration;

  @Key(
      flag = "--slo pN=TIME",
      help = "The objective for response times, such as p99=200ms.",
      form = Form.OBJECTIVE)
  public @Nullable String slo;

  @Key(
      flag = "--updates N",
      help = "Transactions a second that change edges meanwhile. Default: {}.",
      otherwise = "0")
  public @Nullable Integer updates;

  @Key(
      flag = "--weights NAME=N",
      help = "How often queries or workloads are sent, such as near=9,far=1. Any other has 1.",
      form = Form.WEIGHT)
  public @Nullable List<String> weights;

  @Key(otherwise = "1e10")
  public @Nullable Long evaluatorBudget;

  @Key(otherwise = "false", in = SCENARIO)
  @Nullable Boolean optional;

  // The flags of the following are those of every command that reads queries or a graph.
  @Key(
      otherwise = "false",
      in = {TOP, SCENARIO, GRAPH})
  public @Nullable Boolean skipRefused;

  @Key(in = GRAPH, form = Form.JOINED)
  public @Nullable String columns;

  @Key(in = GRAPH)
  public @Nullable String label;

  @Key(in = GRAPH)
  public @Nullable Boolean header;

  @Key(in = GRAPH)
  public @Nullable String separator;

  /** Whether anything is said of which graphs and queries a scenario gives. */
  boolean choosesData() {
    return Stream.of(queries, texts, sizes, workloads, perClass, selectivity, starts)
        .anyMatch(Objects::nonNull);
  }

  /** Sets the limit on a warm-up from a time such as {@code 30s}, or from {@code 0} for none. */
  public void warmUp(String time) {
    warmUp = WarmUpTime.parse(time);
  }
}
