package org.pathmark.harness.internal.timing;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.harness.internal.checking.AnswerCheck;
import org.pathmark.harness.internal.engines.Execution;
import org.pathmark.harness.internal.engines.Request;
import org.pathmark.harness.internal.engines.SupervisedEngine;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.SentText;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;

/** Chooses the text that one engine gets for each query on one graph, and sends it. */
final class QuerySender {
  private final SupervisedEngine engine;
  private final SampleLog log;
  private final RunContext run;
  private final RightAnswers answers;
  private final ChosenForms shared;
  private final Duration timeout;
  private final Map<Task, Request> requests = new HashMap<>();
  private final Map<Task, String> forms = new HashMap<>();

  QuerySender(
      SupervisedEngine engine,
      SampleLog log,
      RunContext run,
      RightAnswers answers,
      ChosenForms shared) {
    this.engine = engine;
    this.log = log;
    this.run = run;
    this.answers = answers;
    this.shared = shared;
    timeout = run.suite().protocol().timeout();
  }

  /** Keeps to the text that an earlier attempt at this run chose. */
  void resume(SentText earlier) {
    String form = earlier.form();
    if (form != null) {
      forms.put(earlier.task(), form);
      if (!earlier.trial().isEmpty()) {
        shared.offer(log.entry(), earlier.task().query(), form);
      }
    }
  }

  /** Settles and saves a query's text, by a trial where there are several and none has won yet. */
  void choose(EngineQuery query) throws EngineException, IOException {
    Task task = query.task();
    if (forms.containsKey(task)) {
      return;
    }
    Map<String, Translation.Text> texts = engine.texts(request(query));
    Optional<String> known =
        texts.size() == 1
            ? texts.keySet().stream().findFirst()
            : shared.of(log.entry(), task.query()).filter(texts::containsKey);
    String form = known.orElse(query.style().label());
    List<SentText.Tried> tried = List.of();
    if (known.isEmpty() && !texts.isEmpty()) {
      Trial trial =
          new Trial(
              List.copyOf(texts.keySet()), timeout, (one, limit) -> tryOut(query, one, limit));
      form = trial.run();
      tried = trial.results();
      engine.release(request(query));
      Optional<Execution> wrong = trial.wrongAnswer();
      if (wrong.isPresent()) {
        String message = wrong.get().message() + ", from the " + form + " text in the trial";
        log.record(task, wrong.get().saying(message), null);
        run.notice(task.engine() + ": " + query.title() + ": wrong, " + message);
      }
      shared.offer(log.entry(), task.query(), form);
    }
    forms.put(task, form);
    Translation.Text text = texts.get(form);
    if (text != null && !text.text().isEmpty()) {
      run.writer()
          .text(
              new SentText(task, text.text(), text.notes(), form, shown(text.parameters()), tried));
    }
  }

  /** A date or a node is saved as its text. */
  private static Map<String, Object> shown(Map<String, Object> parameters) {
    Map<String, Object> shown = new LinkedHashMap<>(parameters);
    shown.replaceAll(
        (name, value) ->
            value instanceof Number || value instanceof Boolean ? value : value.toString());
    return shown;
  }

  private Execution tryOut(EngineQuery query, String form, Duration limit)
      throws EngineException, IOException {
    Execution execution = execute(query, answers.largestRow(query), form, limit);
    if (execution.ms() != null && execution.count() != null) {
      log.answered(query.task(), execution.count());
    }
    engine.recoverFrom(execution, timeout);
    return execution;
  }

  /** Has a new process load its classes, which would count against the first text of a trial. */
  void wake(EngineQuery empty) throws EngineException, IOException {
    tryOut(empty, Style.PLANNED.label(), timeout.multipliedBy(4));
  }

  /** Whether anything will be sent for a query whose text has been chosen. */
  boolean hasText(EngineQuery query) {
    Translation.Text text = engine.texts(request(query)).get(form(query));
    return text != null && !text.text().isEmpty();
  }

  /**
   * Executes a query's text once, and checks its answer. Successive turns go through the rows of
   * its parameters, so every engine and every round has the same ones in the same order.
   */
  Execution execute(EngineQuery query, int turn) throws IOException {
    return execute(query, turn % answers.rows(query.bound()), form(query), timeout);
  }

  /** An engine that rejects a user's text, and still answers, is not at fault. */
  void cleanUpAfter(EngineQuery query, Execution execution) throws EngineException, IOException {
    if (query.style() == Style.OWN && execution.status() == Status.ERROR) {
      engine.recoverFrom(execution, timeout);
    } else {
      engine.cleanUpAfter(execution);
    }
  }

  private Execution execute(EngineQuery query, int row, String form, Duration limit)
      throws IOException {
    Request request = request(query).forRow(row);
    AnswerCheck check =
        answers.check(query, row, engine.reply(request, form), log.firstCount(query.task()));
    Execution execution = engine.execute(request, form, limit, check);
    if (query.style() != Style.OWN || execution.status() != Status.ERROR) {
      return execution;
    }
    Path file = log.configured.choose(query.bound().texts()).orElseThrow().file();
    return execution.saying(file + ": " + execution.message());
  }

  /**
   * Counts the work of one execution with each row of parameters. An engine's counters slow it, so
   * it gets more time.
   */
  Map<String, Long> work(EngineQuery query) throws EngineException, IOException {
    Map<String, Long> sums = new LinkedHashMap<>();
    for (int row = 0; row < answers.rows(query.bound()); row++) {
      Map<String, Long> counts =
          engine.work(request(query).forRow(row), form(query), timeout.multipliedBy(4));
      if (counts.isEmpty()) {
        return counts;
      }
      counts.forEach((name, count) -> sums.merge(name, count, Long::sum));
    }
    return sums;
  }

  Optional<String> explain(EngineQuery query) throws EngineException, IOException {
    return engine.explain(request(query), form(query), timeout);
  }

  private String form(EngineQuery query) {
    return forms.getOrDefault(query.task(), query.style().label());
  }

  private Request request(EngineQuery query) {
    return requests.computeIfAbsent(
        query.task(),
        unused -> {
          Result result =
              query.bound().result(run.suite().protocol().returns() == Protocol.Returns.ROWS);
          return query.isEmpty()
              ? engine.emptyRequest(result)
              : engine.request(query.bound(), result, query.style());
        });
  }
}
