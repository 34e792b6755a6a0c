package org.pathmark.adapter.api.embedded;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.WorkerLoop;
import org.pathmark.adapter.api.embedded.EmbeddedDatabase.Setup;

/** The child JVM, which passes requests on to an {@link EmbeddedDatabase}. */
final class EmbeddedWorker {
  /** The first field of a request. */
  enum Request {
    /** Takes the database's class, its memory, and the names and values of its options. */
    OPEN,
    LOAD,
    EDGE_COUNT,
    /** Takes a query and its limit in nanoseconds. The reply is empty if they ran out. */
    COUNT,
    EXPLAIN,
    RECONNECT,
    /** Replies with the version, and the names and values of the settings. */
    DESCRIBE
  }

  // Both are in the engine's folder, where the child runs.
  static final String GRAPH = "graph.bin";
  static final String STORE = "store";

  /** An engine may forget a cancel that comes before its query has begun to run. */
  private static final long CANCEL_EVERY = MILLISECONDS.toNanos(50);

  private final ScheduledThreadPoolExecutor alarms = new ScheduledThreadPoolExecutor(1);
  private @Nullable EmbeddedDatabase database;

  private EmbeddedWorker() {
    alarms.setRemoveOnCancelPolicy(true);
    alarms.prestartCoreThread();
  }

  public static void main(String[] arguments) {
    int status = 1;
    try {
      WorkerLoop.serve(new EmbeddedWorker()::handle);
      status = 0;
    } catch (IOException | VirtualMachineError | AssertionError e) {
      System.err.println(e);
    } finally {
      // Other threads would keep the JVM alive, and the harness waiting for a reply.
      Runtime.getRuntime().halt(status);
    }
  }

  /** Lists names and values in turn, after these first fields. */
  static List<String> fields(List<String> first, Map<String, String> values) {
    List<String> fields = new ArrayList<>(first);
    values.forEach((name, value) -> fields.addAll(List.of(name, value)));
    return fields;
  }

  /** The names and values that follow so many first fields. */
  static Map<String, String> values(List<String> fields, int first) {
    Map<String, String> values = new TreeMap<>();
    for (int i = first; i < fields.size(); i += 2) {
      values.put(fields.get(i), fields.get(i + 1));
    }
    return values;
  }

  private List<String> handle(List<String> request) throws Exception {
    return switch (Request.valueOf(request.get(0))) {
      case OPEN -> {
        Path store = Path.of(STORE).toAbsolutePath();
        open(request.get(1), new Setup(store, Long.parseLong(request.get(2)), values(request, 3)));
        yield List.of();
      }
      case LOAD -> {
        database().load(new GraphFile(Path.of(GRAPH)));
        yield List.of();
      }
      case EDGE_COUNT -> List.of(Long.toString(database().edgeCount()));
      case COUNT -> count(request.get(1), Long.parseLong(request.get(2)));
      case EXPLAIN -> database().explain(request.get(1)).stream().toList();
      case RECONNECT -> {
        database().reconnect();
        yield List.of();
      }
      case DESCRIBE -> {
        EngineInfo info = database().describe();
        yield fields(List.of(info.version()), info.settings());
      }
    };
  }

  private void open(String type, Setup setup) throws Exception {
    var constructor =
        Class.forName(type).asSubclass(EmbeddedDatabase.class).getDeclaredConstructor(Setup.class);
    constructor.setAccessible(true);
    try {
      database = constructor.newInstance(setup);
    } catch (InvocationTargetException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new IllegalStateException("cannot open the database: " + cause, e);
    }
  }

  private List<String> count(String query, long nanos) throws Exception {
    Deadline deadline = new Deadline(database());
    Future<?> alarm = alarms.scheduleWithFixedDelay(deadline, nanos, CANCEL_EVERY, NANOSECONDS);
    try {
      String count = database().count(query).toString();
      // Some engines answer a cancelled query with what they have counted so far.
      return deadline.disarm() ? List.of() : List.of(count);
    } catch (Exception e) {
      if (deadline.disarm()) {
        return List.of();
      }
      throw e;
    } finally {
      alarm.cancel(false);
      // A database may cancel by interrupting this thread, which must not hit the next query.
      Thread.interrupted();
    }
  }

  private EmbeddedDatabase database() {
    if (database == null) {
      throw new IllegalStateException("the database is not open");
    }
    return database;
  }

  /** Cancels one query, and never a later one. */
  private static final class Deadline implements Runnable {
    private final EmbeddedDatabase database;
    private boolean armed = true;
    private boolean passed;

    Deadline(EmbeddedDatabase database) {
      this.database = database;
    }

    @Override
    public synchronized void run() {
      if (armed) {
        passed = true;
        try {
          database.cancel();
        } catch (Exception e) {
          // If the query goes on, the harness kills this process.
          System.err.println("cannot cancel the query: " + e);
        }
      }
    }

    /** Waits for a cancel that is under way, and tells whether there has been any. */
    synchronized boolean disarm() {
      armed = false;
      return passed;
    }
  }
}
