package org.pathmark.harness.run;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.generator.InputException;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.workload.QueryProfile;
import org.pathmark.harness.results.Expected;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.QueryKey;
import org.pathmark.harness.run.Inputs.GraphInput;
import org.pathmark.harness.run.Inputs.KeyedQuery;

/** Takes one graph through the evaluator and all engines. */
final class GraphRun {
  /** Saves the manifest with what the histories now say. */
  @FunctionalInterface
  interface ManifestSaver {
    void save() throws IOException;
  }

  @FunctionalInterface
  private interface SessionCall {
    void run() throws EngineException, IOException;
  }

  @FunctionalInterface
  private interface QueryCall {
    void run(Session session, int position) throws EngineException, IOException;
  }

  /** Describing a query takes a dozen counts or so, so each gets only a fraction of a second. */
  private static final long PROFILE_WORK = 50_000_000;

  private final GraphInput input;
  private final RunContext run;
  private final ManifestSaver manifest;
  private final Protocol protocol;
  private final @Nullable FurtherRounds further;
  private final Map<QueryKey, BigInteger> expected = new HashMap<>();
  private final List<Session> live = new ArrayList<>();
  private final List<Session> sessions = new ArrayList<>();

  GraphRun(
      GraphInput input,
      RunContext run,
      List<EngineHistory> histories,
      @Nullable FurtherRounds further,
      ManifestSaver manifest) {
    this.further = further;
    this.input = input;
    this.run = run;
    this.manifest = manifest;
    protocol = run.suite().protocol();
    for (EngineHistory history : histories) {
      sessions.add(new Session(history, input, run, expected));
    }
    sessions.removeIf(session -> !session.hasWork());
  }

  /** How many engines have work on this graph, as far as is known before it is run. */
  int engines() {
    return sessions.size();
  }

  void run() throws IOException {
    List<Session> due = new ArrayList<>();
    for (Session session : sessions) {
      for (EngineQuery query : session.queries()) {
        session.history.skipIfHopeless(query.task());
      }
      if (session.hasWork()) {
        due.add(session);
      } else {
        run.meter().finished(session.name());
      }
    }
    if (due.isEmpty()) {
      return;
    }
    count();
    if (protocol.interleave()) {
      runTogether(due);
    } else {
      for (Session session : due) {
        runTogether(List.of(session));
      }
    }
  }

  /** Gets the right answers while no engine runs, so that the evaluator disturbs no timing. */
  private void count() throws IOException {
    List<Expected> rows = new ArrayList<>(run.writer().expected(input.key()));
    if (rows.isEmpty()) {
      String activity = "Counting the answers on " + input.title();
      run.progress().routine(activity);
      run.meter().show(activity);
      Evaluator evaluator = Evaluator.of(input.graph());
      Budget budget = Budget.ofWork(run.suite().evaluatorBudget());
      Budget forProfiles = Budget.ofWork(Math.min(budget.work(), PROFILE_WORK));
      for (KeyedQuery keyed : input.queries()) {
        QueryProfile profile = QueryProfile.of(keyed.query(), evaluator, forProfiles);
        BigInteger count =
            profile.count().or(() -> evaluator.count(keyed.query(), budget)).orElse(null);
        rows.add(
            new Expected(
                input.key(),
                keyed.key(),
                count,
                keyed.start(),
                profile.depth().isPresent() ? profile.depth().getAsInt() : null,
                profile.intermediate().orElse(null)));
      }
      run.writer().expect(rows);
    }
    for (Expected row : rows) {
      if (row.count() != null) {
        expected.put(row.query(), row.count());
      }
    }
  }

  private void runTogether(List<Session> together) throws IOException {
    try {
      for (Session session : together) {
        live.add(session);
        attempt(session, session.engine::open);
        run.meter().loaded(session.name());
        manifest.save();
      }
      // The order is drawn for every query, due or not, so a resumed run keeps to the same one.
      Random random = new Random(input.key().seed() * 31 + input.key().nodes());
      List<Integer> all = IntStream.range(0, input.queries().size()).boxed().toList();
      for (int round = 0; round < protocol.rounds(); round++) {
        runRound(together, round, all, random);
      }
      if (further != null) {
        further.run(input, together, (round, open) -> runRound(together, round, open, random));
      }
      if (run.suite().explain()) {
        for (Session session : together) {
          attempt(session, () -> savePlans(session));
        }
      }
    } finally {
      live.clear();
      together.forEach(session -> run.meter().finished(session.name()));
      closeAll(together);
    }
  }

  /** All cold runs come first, so that none of them finds what the warm-up leaves behind. */
  private void runRound(List<Session> together, int round, List<Integer> positions, Random random)
      throws IOException {
    together.forEach(session -> session.restrictTo(positions));
    pass(together, positions, random, (session, position) -> session.timeCold(position, round));
    if (protocol.warmsUp()) {
      for (Session session : shuffled(together, random)) {
        attempt(session, () -> session.warmUp(round));
      }
      pass(together, positions, random, (session, position) -> session.timeWarm(position, round));
    }
  }

  /** Gives each query to every engine, in a new order each time. */
  private void pass(List<Session> together, List<Integer> positions, Random random, QueryCall call)
      throws IOException {
    for (int position : positions) {
      for (Session session : shuffled(together, random)) {
        attempt(session, () -> call.run(session, position));
      }
    }
  }

  private static List<Session> shuffled(List<Session> sessions, Random random) {
    List<Session> order = new ArrayList<>(sessions);
    Collections.shuffle(order, random);
    return order;
  }

  private static void closeAll(List<Session> sessions) throws IOException {
    if (!sessions.isEmpty()) {
      try (LoadedEngine unused = sessions.get(0).engine) {
        closeAll(sessions.subList(1, sessions.size()));
      }
    }
  }

  /** Plans are asked for after all timing, because planning fills an engine's caches. */
  private void savePlans(Session session) throws EngineException, IOException {
    GraphKey graph = input.key();
    String graphName =
        RunContext.fileName(graph.scenario()) + "-" + graph.nodes() + "-" + graph.seed();
    for (EngineQuery query : session.queries()) {
      Optional<String> plan = session.engine.explain(query);
      if (plan.isPresent()) {
        Path folder =
            run.folder()
                .resolve("plans")
                .resolve(RunContext.fileName(query.task().engine()))
                .resolve(graphName);
        QueryKey key = query.task().query();
        String name = RunContext.fileName(key.workload()) + "-" + key.query();
        Files.writeString(
            Files.createDirectories(folder).resolve(name + ".txt"),
            plan.get().stripTrailing() + "\n");
      }
    }
  }

  /** Calls an engine that is still in the run, and goes on without it if it fails for good. */
  private void attempt(Session session, SessionCall call) throws IOException {
    if (!live.contains(session)) {
      return;
    }
    try {
      call.run();
    } catch (EngineException | RuntimeException | LinkageError failure) {
      Shutdown.check();
      boolean worded = failure instanceof EngineException || failure instanceof InputException;
      String why = worded ? failure.getMessage() : failure.toString();
      String message = session.history.fail("on " + input.title() + ": " + why);
      run.progress().accept(session.name() + ": failed " + message);
      live.remove(session);
      session.engine.close();
      manifest.save();
    }
  }
}
