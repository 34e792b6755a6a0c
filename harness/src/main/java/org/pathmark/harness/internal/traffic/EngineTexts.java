package org.pathmark.harness.internal.traffic;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.harness.internal.checking.AnswerCheck;
import org.pathmark.harness.internal.checking.BoundChecker;
import org.pathmark.harness.internal.checking.Reply;
import org.pathmark.harness.internal.checking.ValueSpool;
import org.pathmark.harness.internal.engines.Execution;
import org.pathmark.harness.internal.engines.Request;
import org.pathmark.harness.internal.engines.SupervisedEngine;
import org.pathmark.harness.internal.engines.Supervisor;
import org.pathmark.harness.internal.timing.Trial;
import org.pathmark.harness.internal.traffic.checking.RowHasher;
import org.pathmark.harness.internal.traffic.plan.Call;
import org.pathmark.harness.internal.traffic.results.EngineResult;
import org.pathmark.harness.results.Status;

/**
 * What one engine is sent for each call of a mix. All of it is written before anything is timed.
 */
final class EngineTexts {
  /** A text's trial is on so many of its query's calls, since one start may favour any text. */
  private static final int CALLS_IN_A_TRIAL = 8;

  private final Scene scene;
  private final SupervisedEngine engine;
  private final String name;
  private final Style style;
  private final Translation.@Nullable Text[] byCall;
  private final List<EngineResult.Text> samples = new ArrayList<>();
  private final List<String> wrongAnswers = new ArrayList<>();
  private Translation.@Nullable Text probe;
  private boolean awake;

  EngineTexts(Scene scene, SupervisedEngine engine, String name, Style style) {
    this.name = name;
    this.scene = scene;
    this.engine = engine;
    this.style = style;
    byCall = new Translation.Text[scene.mix().calls().size()];
  }

  /**
   * Writes the texts. It is called again after each load, which may change the names in them.
   *
   * @param forms the form that each query has been given on this product, to which it adds
   */
  void write(Map<Integer, String> forms) throws EngineException, IOException {
    samples.clear();
    for (int query = 0; query < scene.mix().names().size(); query++) {
      List<Call> calls = scene.mix().calls(query);
      List<String> offered = List.copyOf(engine.texts(request(calls.get(0))).keySet());
      if (!offered.isEmpty() && !offered.contains(forms.getOrDefault(query, ""))) {
        forms.put(query, offered.size() == 1 ? offered.get(0) : trial(offered, calls));
      }
    }
    for (Call call : scene.mix().calls()) {
      String form = forms.get(call.query());
      if (form != null && call.bound().expected() != null && scene.updates() == null) {
        checkFirstAnswer(call, form);
      }
    }
    // A trial may have had the graph loaded anew, so the texts are written after the last.
    for (Call call : scene.mix().calls()) {
      Supervisor.requireRunning();
      String form = forms.get(call.query());
      Translation.Text text = form == null ? null : text(request(call), form);
      byCall[call.number()] = text;
      if (form != null && text != null && call.equals(scene.mix().calls(call.query()).get(0))) {
        samples.add(
            new EngineResult.Text(scene.mix().names().get(call.query()), form, text.text()));
      }
    }
    probe = engine.text(emptyRequest(), Style.PLANNED.label()).orElse(null);
  }

  /** A start for which the chosen form does not exist gets the first that does. */
  private Translation.@Nullable Text text(Request request, String form) {
    return engine
        .text(request, form)
        .or(() -> engine.texts(request).values().stream().findFirst())
        .orElse(null);
  }

  private Request request(Call call) {
    return engine.request(call.bound(), call.result(), style);
  }

  /** Whether the text of a call counts or returns rows. */
  Result result(Call call) {
    return style == Style.OWN ? Result.TUPLES : call.result();
  }

  /**
   * Sends a call that has expected rows once, so that its later answers can be told by their
   * digest.
   */
  private void checkFirstAnswer(Call call, String form) throws EngineException, IOException {
    RowHasher digest = scene.oracle().hasher(hash -> {}).begin(null, true);
    try (BoundChecker checker =
            new BoundChecker(
                scene.graph().graph(),
                Evaluator.of(MemoryGraph.builder().build()),
                Budget.ofWork(1));
        ValueSpool spool = new ValueSpool()) {
      Request request = request(call);
      Execution execution =
          engine.execute(
              request,
              form,
              scene.timeout(),
              checker.next(call.bound(), 0, name, Reply.VALUES, spool));
      if (execution.count() != null) {
        spool.replay(digest);
        scene
            .firstAnswers()
            .checked(
                name,
                call,
                digest.answer(),
                execution.status() == Status.WRONG ? execution.message() : "");
      }
      engine.recoverFrom(execution, scene.timeout());
      engine.release(request);
    }
  }

  private Request emptyRequest() {
    return engine.emptyRequest(Result.COUNT);
  }

  private String trial(List<String> forms, List<Call> calls) throws EngineException, IOException {
    if (!awake) {
      // A new process loads its classes, which would count against the first text.
      Duration limit = scene.timeout().multipliedBy(4);
      engine.recoverFrom(
          engine.execute(emptyRequest(), Style.PLANNED.label(), limit, AnswerCheck.ofCount(null)),
          limit);
      awake = true;
    }
    Map<Call, Request> requests = new LinkedHashMap<>();
    calls.stream().limit(CALLS_IN_A_TRIAL).forEach(call -> requests.put(call, request(call)));
    String form =
        new Trial(forms, scene.timeout(), (one, limit) -> sendAll(requests, one, limit)).run();
    for (Request request : requests.values()) {
      engine.release(request);
    }
    return form;
  }

  /**
   * Sends the calls one after the other, as one execution that has this limit for their mean time.
   */
  private Execution sendAll(Map<Call, Request> requests, String form, Duration limit)
      throws EngineException, IOException {
    double totalMs = 0;
    for (Map.Entry<Call, Request> each : requests.entrySet()) {
      long left = limit.toNanos() * requests.size() - (long) (totalMs * 1e6);
      Duration own =
          Duration.ofNanos(Math.max(1_000_000, Math.min(scene.timeout().toNanos(), left)));
      Execution execution =
          engine.execute(
              each.getValue(),
              form,
              own,
              scene.oracle().check(each.getKey(), engine.reply(each.getValue(), form)));
      engine.recoverFrom(execution, scene.timeout());
      if (execution.status() == Status.WRONG) {
        wrongAnswers.add(
            "%s was wrong in the trial of the %s text: %s."
                .formatted(each.getKey().title(), form, execution.message()));
      }
      if (execution.ms() == null) {
        return execution;
      }
      totalMs += execution.ms();
    }
    return new Execution(Status.OK, null, totalMs / requests.size(), "", false);
  }

  /** The text of a call, unless the engine has none. */
  Translation.@Nullable Text of(Call call) {
    return byCall[call.number()];
  }

  /** A text that counts and finds nothing, by which a client can tell whether the engine lives. */
  Translation.@Nullable Text probe() {
    return probe;
  }

  /** The first text of each query that has one. */
  List<EngineResult.Text> samples() {
    return List.copyOf(samples);
  }

  /** A sentence on each wrong answer in a trial. */
  List<String> wrongAnswers() {
    return wrongAnswers;
  }
}
