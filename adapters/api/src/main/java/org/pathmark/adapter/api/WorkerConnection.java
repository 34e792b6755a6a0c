package org.pathmark.adapter.api;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.HostedStatements.Request;
import org.pathmark.adapter.api.Translator.Result;

/** The statements of one client of a {@link Worker}, which {@link HostedStatements} runs. */
final class WorkerConnection implements Connection {
  private static final AtomicLong IDS = new AtomicLong();

  /** A child that takes longer than this to close statements is hung, and is killed. */
  private static final Duration CLOSE_LIMIT = Duration.ofSeconds(30);

  private final Worker worker;
  private final ChildProcess process;
  private final Duration grace;

  /** The ids of the statements that the child has been sent. */
  private final Set<String> known = ConcurrentHashMap.newKeySet();

  private volatile @Nullable WorkerCall running;
  private volatile boolean closed;

  WorkerConnection(Worker worker, ChildProcess process, Duration grace) {
    this.worker = worker;
    this.process = process;
    this.grace = grace;
  }

  /** Planning may take long, so the text is first sent with a call that has a deadline. */
  @Override
  public Statement prepare(Translation.Text text, Result result) {
    return new Remote(text, result);
  }

  @Override
  public void cancel() {
    WorkerCall call = running;
    if (call != null) {
      call.cancel();
    }
  }

  @Override
  public void close() {
    closed = true;
    cancel();
    forget(List.copyOf(known));
  }

  /** It does not wait for a busy child. An execution of a closed connection tries again. */
  private void forget(List<String> ids) {
    if (ids.isEmpty() || !process.isAlive()) {
      return;
    }
    List<String> request = new ArrayList<>(List.of(HostedStatements.PREFIX, Request.FORGET.name()));
    request.addAll(ids);
    if (worker.callIfIdle(request, CLOSE_LIMIT)) {
      ids.forEach(known::remove);
    }
  }

  private final class Remote implements Statement {
    private final String id = Long.toString(IDS.incrementAndGet());
    private final Translation.Text text;
    private final Result result;

    Remote(Translation.Text text, Result result) {
      this.text = text;
      this.result = result;
    }

    @Override
    public Outcome execute(Map<String, Object> parameters, Duration timeout, RowSink rows) {
      WorkerCall call = new WorkerCall(process, grace);
      running = call;
      try {
        List<String> request = request(Request.EXECUTE, parameters);
        List<String> reply = worker.call(request, timeout, call, rows);
        return call.cancelled()
            ? new Outcome.Timeout(!call.killed())
            : new Outcome.Answer(new BigInteger(reply.get(0)));
      } catch (EngineException e) {
        return call.killed()
            ? new Outcome.Timeout(false)
            : new Outcome.Failure(String.valueOf(e.getMessage()));
      } finally {
        running = null;
        if (closed) {
          forget(List.copyOf(known));
        }
      }
    }

    @Override
    public Optional<String> explain(Map<String, Object> parameters) throws EngineException {
      return worker.call(request(Request.EXPLAIN, parameters)).stream().findFirst();
    }

    @Override
    public Map<String, Long> work(Map<String, Object> parameters, Duration timeout)
        throws EngineException {
      WorkerCall call = new WorkerCall(process, grace);
      List<String> reply =
          worker.call(request(Request.WORK, parameters), timeout, call, RowSink.NONE);
      if (call.cancelled()) {
        throw new EngineException("the time ran out");
      }
      Map<String, Long> counts = new LinkedHashMap<>();
      for (int i = 0; i < reply.size(); i += 2) {
        counts.put(reply.get(i), Long.valueOf(reply.get(i + 1)));
      }
      return counts;
    }

    @Override
    public void close() {
      if (known.contains(id)) {
        forget(List.of(id));
      }
    }

    private List<String> request(Request kind, Map<String, Object> parameters)
        throws EngineException {
      if (closed) {
        throw new EngineException("the connection is closed");
      }
      // An engine may bind by position, so the text's own order of the names comes first.
      Map<String, Object> ordered = new LinkedHashMap<>(text.parameters());
      for (String name : ordered.keySet()) {
        if (!parameters.containsKey(name)) {
          throw new EngineException("the parameter " + name + " has no value");
        }
      }
      ordered.putAll(parameters);
      List<String> request = new ArrayList<>(List.of(HostedStatements.PREFIX, kind.name(), id));
      String answer = (text.own() ? HostedStatements.OWN : "") + result.name();
      request.addAll(known.add(id) ? List.of(answer, text.text()) : List.of("", ""));
      ordered.forEach((name, value) -> request.addAll(List.of(name, PipeValues.format(value))));
      return request;
    }
  }
}
