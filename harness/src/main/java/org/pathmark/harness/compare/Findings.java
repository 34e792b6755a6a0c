package org.pathmark.harness.compare;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pathmark.harness.compare.SharedCases.Match;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Load;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.statistics.Moments;
import org.pathmark.harness.statistics.internal.NoiseModel;

/** Works out the verdict on each query, workload and cost that two runs share. */
final class Findings {
  final List<Finding> workloads = new ArrayList<>();
  final List<Finding> queries = new ArrayList<>();
  final Map<Cost, List<Finding>> costs = new EnumMap<>(Cost.class);

  private final ComparedRun base;
  private final ComparedRun next;
  private final SharedCases shared;
  private final TimeAnalysis analysis;

  private record Timed(Match match, Timings.Pair pair, String detail, double ms) {}

  private record Group(EnginePair engines, String name, List<TimeAnalysis.Judged> queries) {}

  Findings(
      ComparedRun base,
      ComparedRun next,
      List<EnginePair> engines,
      SharedCases shared,
      TimeAnalysis analysis)
      throws IOException {
    this.base = base;
    this.next = next;
    this.shared = shared;
    this.analysis = analysis;
    // The risk is split between all verdicts, so they are counted before any is given.
    Map<EnginePair, List<Timed>> timed = new LinkedHashMap<>();
    for (EnginePair pair : engines) {
      timed.put(pair, timedInBoth(pair));
    }
    int count = timed.values().stream().mapToInt(List::size).sum();
    List<Group> groups = new ArrayList<>();
    for (Map.Entry<EnginePair, List<Timed>> own : timed.entrySet()) {
      if (!own.getValue().isEmpty()) {
        groups.addAll(judgeQueries(own.getKey(), own.getValue(), count));
      }
    }
    for (Group group : groups) {
      String size = Figures.of(group.queries().size(), "query", "queries");
      Change change =
          analysis
              .group(group.queries(), groups.size())
              .widened(contention(group.engines(), group.queries()));
      double logMs =
          Moments.mean(
              group.queries().stream()
                  .map(q -> Moments.mean(q.pair().next().observations()))
                  .toList());
      workloads.add(
          Finding.measured(group.engines().name(), group.name(), change, size)
              .withMs(Math.exp(logMs)));
    }
    judgeCosts(engines);
  }

  /** Sides that take turns share a busy machine, and others may have met it in any state. */
  private double contention(EnginePair engines, List<TimeAnalysis.Judged> judged) {
    boolean busy =
        base.run()
            .contention(engines.base())
            .or(() -> next.run().contention(engines.next()))
            .isPresent();
    List<Double> shorter =
        judged.stream()
            .map(
                query ->
                    Math.min(
                        Moments.mean(query.pair().base().observations()),
                        Moments.mean(query.pair().next().observations())))
            .toList();
    return busy && !analysis.interleaved() ? NoiseModel.contention(Moments.mean(shorter)) : 0;
  }

  /** Gives the cases that have a time in both runs, and records the verdicts on the others. */
  private List<Timed> timedInBoth(EnginePair engines) throws IOException {
    List<Timed> timed = new ArrayList<>();
    for (Match match : shared.matches()) {
      Optional<QueryResult> before = base.run().result(engines.base(), match.base());
      Optional<QueryResult> after = next.run().result(engines.next(), match.next());
      String detail = describe(before) + ", now " + describe(after);
      if (severity(before) > 0 || severity(after) > 0) {
        Verdict verdict = untimed(before, after);
        add(engines, match, Finding.untimed(engines.name(), match.name(), verdict, detail));
      } else if (!Objects.equals(before.orElseThrow().count(), after.orElseThrow().count())) {
        // Where the evaluator gave up, each run may stand by a count of its own.
        String counts = "count " + before.get().count() + ", now " + after.get().count();
        add(engines, match, Finding.untimed(engines.name(), match.name(), Verdict.FAILS, counts));
      } else {
        Timings.Pair pair =
            new Timings.Pair(timings(base, before.get()), timings(next, after.get()));
        timed.add(new Timed(match, pair, detail, Objects.requireNonNull(after.get().warmMs())));
      }
    }
    return timed;
  }

  private static Timings timings(ComparedRun run, QueryResult result) {
    return Timings.of(result.samples()).beside(run.run().probes(result.task()));
  }

  /** Returns each workload, and all together, which sees a change that each is too small for. */
  private List<Group> judgeQueries(EnginePair engines, List<Timed> timed, int count)
      throws IOException {
    List<TimeAnalysis.Judged> judged =
        analysis.queries(timed.stream().map(Timed::pair).toList(), count);
    for (int i = 0; i < timed.size(); i++) {
      Timed one = timed.get(i);
      Change change = judged.get(i).change().widened(contention(engines, judged.subList(i, i + 1)));
      Integer needed = change.isConclusive() ? null : analysis.roundsNeeded(one.pair(), count);
      Finding finding = Finding.measured(engines.name(), one.match().name(), change, one.detail());
      add(engines, one.match(), finding.withRoundsNeeded(needed).withMs(one.ms()));
    }
    Map<String, List<Integer>> byWorkload =
        IntStream.range(0, timed.size())
            .boxed()
            .collect(
                groupingBy(
                    i -> base.run().workloadName(timed.get(i).match().base().query().key()),
                    LinkedHashMap::new,
                    toList()));
    List<Group> groups = new ArrayList<>();
    if (byWorkload.size() > 1) {
      groups.add(new Group(engines, "all workloads", judged));
    }
    byWorkload.forEach(
        (workload, members) ->
            groups.add(new Group(engines, workload, members.stream().map(judged::get).toList())));
    return groups;
  }

  private void add(EnginePair engines, Match match, Finding finding) throws IOException {
    PlanPair plans = null;
    boolean worse = finding.verdict().isRegression();
    // A workload can be slower while none of its queries is proven so. Their plans still say why.
    boolean suspect =
        finding.change() != null && finding.change().ratio() >= 1 + analysis.threshold();
    if (worse || suspect) {
      Optional<String> before = base.run().plan(engines.base(), match.base());
      Optional<String> after = next.run().plan(engines.next(), match.next());
      if (before.isPresent() && after.isPresent()) {
        plans = PlanPair.of(match.next().query().formula(), before.get(), after.get());
      }
    }
    queries.add(plans != null && (worse || plans.changed()) ? finding.withPlans(plans) : finding);
  }

  private void judgeCosts(List<EnginePair> engines) {
    List<GraphKey> graphs =
        shared.matches().stream().map(match -> match.base().graph()).distinct().toList();
    double risk = TimeAnalysis.COSTS_RISK / (Cost.values().length * graphs.size() * engines.size());
    boolean severalSeeds = graphs.stream().map(GraphKey::seed).distinct().count() > 1;
    for (EnginePair pair : engines) {
      for (GraphKey graph : graphs) {
        Optional<Load> before = load(base, pair.base(), graph);
        Optional<Load> after = load(next, pair.next(), graph);
        if (before.isEmpty() || after.isEmpty()) {
          continue;
        }
        String name =
            graph.scenario()
                + " "
                + Figures.size(graph.nodes())
                + (severalSeeds ? " (seed " + graph.seed() + ")" : "");
        for (Cost cost : Cost.values()) {
          // The peak of memory depends on the queries, so it is comparable only for the same ones.
          if (cost != Cost.MEMORY || shared.allOf(graph, base, next)) {
            cost.compare(pair.name(), name, before.get(), after.get(), analysis, risk)
                .ifPresent(costs.computeIfAbsent(cost, unused -> new ArrayList<>())::add);
          }
        }
      }
    }
  }

  /** The last load, since a resumed run may have made several. Two styles share one. */
  private static Optional<Load> load(ComparedRun run, String engine, GraphKey graph) {
    String loaded = run.engine(engine).engine();
    return run.run().results().loads().stream()
        .filter(load -> load.engine().equals(loaded) && load.graph().equals(graph))
        .reduce((earlier, later) -> later);
  }

  private static Verdict untimed(Optional<QueryResult> before, Optional<QueryResult> after) {
    if (severity(after) == 0) {
      return before.isPresent() ? Verdict.FIXED : Verdict.UNTIMED;
    }
    return severity(after) > severity(before) ? Verdict.FAILS : Verdict.UNTIMED;
  }

  /** From a time, over no answer and a crash, to a wrong answer. */
  private static int severity(Optional<QueryResult> result) {
    return switch (result.map(QueryResult::status).orElse(Status.SKIPPED)) {
      case OK -> 0;
      case TIMEOUT, SKIPPED, UNSUPPORTED -> 1;
      case ERROR -> 2;
      case WRONG -> 3;
    };
  }

  private static String describe(Optional<QueryResult> result) {
    return result
        .map(r -> r.warmMs() == null ? r.status().label() : Figures.rounded(r.warmMs()) + " ms")
        .orElse("not run");
  }
}
