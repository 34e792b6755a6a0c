package org.pathmark.adapter.api;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.BufferedReader;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Translator.Result;

/** Answers, in the child, the requests of a {@link WorkerConnection}. */
final class HostedStatements {
  /** The first field of these requests. The second is a {@link Request}. */
  static final String PREFIX = "@statement";

  /**
   * What is asked. All but {@code FORGET} take a statement's id, its kind of result and its text,
   * which both are empty once the child knows them, and then the names and values of the
   * parameters.
   */
  enum Request {
    /** Replies with the count, or with nothing if it was cancelled. */
    EXECUTE,
    /** Replies with the plan, if there is one. */
    EXPLAIN,
    /** Replies with the name and the value of each count, or with nothing if it was cancelled. */
    WORK,
    /** Takes the ids of statements that are closed. */
    FORGET
  }

  /** Stands before the kind of result where a text is in a user's syntax. */
  static final String OWN = "own ";

  private static final int FIRST_PARAMETER = 5;

  /**
   * How often a running execution is checked for a cancel. A thread that waited for one would have
   * to read the requests too, and so add a change of threads to every sample.
   */
  private static final long POLL_MILLIS = 10;

  private final Supplier<HostedConnection> engine;
  private final BufferedReader requests;
  private final ScheduledThreadPoolExecutor alarms = Alarms.start(1);
  private final Map<String, Entry> statements = new HashMap<>();

  HostedStatements(Supplier<HostedConnection> engine, BufferedReader requests) {
    this.engine = engine;
    this.requests = requests;
  }

  List<String> handle(List<String> request) throws Exception {
    return switch (Request.valueOf(request.get(1))) {
      case EXECUTE -> execute(entry(request), parameters(request));
      case EXPLAIN -> entry(request).prepared().explain(parameters(request)).stream().toList();
      case WORK -> work(entry(request), parameters(request));
      case FORGET -> {
        for (String id : request.subList(2, request.size())) {
          Entry closed = statements.remove(id);
          if (closed != null) {
            closed.release();
          }
        }
        yield List.of();
      }
    };
  }

  private Entry entry(List<String> request) {
    return statements.computeIfAbsent(
        request.get(2), id -> new Entry(request.get(4), request.get(3)));
  }

  private static Map<String, Object> parameters(List<String> request) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    for (int i = FIRST_PARAMETER; i < request.size(); i += 2) {
      parameters.put(request.get(i), requireNonNull(PipeValues.parse(request.get(i + 1))));
    }
    return parameters;
  }

  private List<String> execute(Entry statement, Map<String, Object> parameters) throws Exception {
    Watch watch = new Watch();
    return unlessCancelled(
        statement,
        watch,
        () -> {
          var rows = new PipeValues.RowWriter(watch::send);
          BigInteger count = statement.prepared().execute(parameters, rows);
          return List.of(statement.result == Result.COUNT ? count.toString() : "" + rows.finish());
        });
  }

  private List<String> work(Entry statement, Map<String, Object> parameters) throws Exception {
    return unlessCancelled(
        statement,
        new Watch(),
        () ->
            statement.prepared().work(parameters).entrySet().stream()
                .flatMap(count -> Stream.of(count.getKey(), count.getValue().toString()))
                .toList());
  }

  private List<String> unlessCancelled(
      Entry statement, Watch watch, Callable<List<String>> execution) throws Exception {
    Future<?> poll = alarms.scheduleWithFixedDelay(watch, POLL_MILLIS, POLL_MILLIS, MILLISECONDS);
    try {
      List<String> reply = execution.call();
      // Some engines answer a cancelled query with what they have found so far.
      if (!watch.end()) {
        return reply;
      }
    } catch (Exception e) {
      if (!watch.end()) {
        statement.release();
        throw e;
      }
    } finally {
      poll.cancel(false);
      // An engine may cancel by interrupting this thread, which must not hit the next query.
      Thread.interrupted();
    }
    statement.release();
    return List.of();
  }

  /** A text that is prepared on demand, since a failure may leave the engine's statement unfit. */
  private final class Entry {
    private final String text;
    private final Result result;
    private final boolean own;
    private @Nullable HostedStatement prepared;

    Entry(String text, String kind) {
      this.text = text;
      own = kind.startsWith(OWN);
      result = Result.valueOf(kind.substring(own ? OWN.length() : 0));
    }

    HostedStatement prepared() throws Exception {
      if (prepared == null) {
        prepared = own ? engine.get().prepareOwn(text, result) : engine.get().prepare(text, result);
      }
      return prepared;
    }

    void release() {
      try {
        if (prepared != null) {
          prepared.close();
        }
      } catch (Exception e) {
        System.err.println("cannot close a statement: " + e);
      }
      prepared = null;
    }
  }

  /** Cancels one execution, and never a later one. */
  private final class Watch implements Runnable {
    private boolean ended;
    private volatile boolean cancelled;

    @Override
    public synchronized void run() {
      try {
        // While a request is being answered, the parent sends nothing but a cancel.
        if (!ended && requests.ready()) {
          cancelled = true;
          engine.get().cancel();
        }
      } catch (Exception e) {
        // If the query goes on, the parent kills this process.
        System.err.println("cannot cancel the query: " + e);
      }
    }

    void send(byte[] batch) {
      if (cancelled) {
        throw new CancellationException();
      }
      WorkerLoop.sendRows(batch);
    }

    /** Waits for a cancel that is under way, and tells whether there has been any. */
    synchronized boolean end() {
      ended = true;
      return cancelled;
    }
  }
}
