package org.pathmark.adapter.api.embedded;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.HostedConnection;
import org.pathmark.adapter.api.WorkerLoop;
import org.pathmark.adapter.api.embedded.EmbeddedDatabase.Setup;
import org.pathmark.generator.graph.Graph;

/** The child JVM, which passes requests on to an {@link EmbeddedDatabase}. */
final class EmbeddedWorker {
  /** The first field of a request. */
  enum Request {
    /**
     * Takes the database's class, its memory, and the names and values of its options. Replies
     * whether it can cancel.
     */
    OPEN,
    LOAD,
    /** Loads a user's layout, and replies with the number of its edges. */
    LOAD_OWN,
    /** Replies with the nanoseconds that it took. */
    INDEX,
    EDGE_COUNT,
    RECONNECT,
    /** Replies with the version, and the names and values of the settings. */
    DESCRIBE
  }

  // These are in the engine's folder, where the child runs.
  static final String GRAPH = "graph.bin";
  static final String LAYOUT = "layout.bin";
  static final String STORE = "store";

  private @Nullable EmbeddedDatabase database;

  private EmbeddedWorker() {}

  public static void main(String[] arguments) {
    int status = 1;
    try {
      EmbeddedWorker worker = new EmbeddedWorker();
      WorkerLoop.serve(worker::handle, worker::connection);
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
        yield List.of(
            Boolean.toString(!(database instanceof RowDatabase rows) || rows.canCancel()));
      }
      case LOAD -> {
        database().load(new GraphFile(Path.of(GRAPH)));
        yield List.of();
      }
      case LOAD_OWN -> {
        Graph graph = Files.exists(Path.of(GRAPH)) ? new GraphFile(Path.of(GRAPH)) : null;
        yield List.of(
            Long.toString(
                ((RowDatabase) database()).load(LayoutFile.read(Path.of(LAYOUT), graph))));
      }
      case INDEX -> {
        long start = System.nanoTime();
        boolean indexed = database instanceof RowDatabase rows && rows.index();
        yield List.of(Long.toString(indexed ? System.nanoTime() - start : 0));
      }
      case EDGE_COUNT -> List.of(Long.toString(database().edgeCount()));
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
      if (e.getCause() instanceof EngineException explained) {
        throw explained;
      }
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new IllegalStateException("cannot open the database: " + cause, e);
    }
  }

  private HostedConnection connection() {
    return database instanceof RowDatabase rows ? rows : new CountingConnection(database());
  }

  private EmbeddedDatabase database() {
    if (database == null) {
      throw new IllegalStateException("the database is not open");
    }
    return database;
  }
}
