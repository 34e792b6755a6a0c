package org.pathmark.adapter.spark.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.WorkerLoop;
import org.pathmark.generator.graph.Matching;

/** The driver that Pathmark starts as a child. It answers one request at a time. */
final class DriverMain {
  private static final Duration EXECUTOR_LIMIT = Duration.ofMinutes(5);

  /** Settings that are secret, or that differ from one start to the next. */
  private static final Pattern UNREPORTED =
      Pattern.compile(
          "(?i)secret|password|token|credential|[._]key|JavaOptions|executorEnv"
              + "|^spark\\.(app\\.|jars|executor\\.id|driver\\.(port|host)|sql\\.warehouse)");

  private final Activity activity = new Activity();
  private @Nullable SparkSession root;
  private @Nullable Statements queries;
  private @Nullable Generation generation;
  private @Nullable Background<?> generating;

  private DriverMain() {}

  public static void main(String[] arguments) throws IOException {
    DriverMain driver = new DriverMain();
    WorkerLoop.serve(driver::handle, () -> requireNonNull(driver.queries));
    System.exit(0);
  }

  private List<String> handle(List<String> request) throws IOException, InterruptedException {
    List<String> arguments = request.subList(1, request.size());
    return switch (request.get(0)) {
      case "start" -> start(arguments);
      case "generate" -> generate(arguments);
      case "await" -> await(Long.parseLong(arguments.get(0)));
      case "import" -> {
        QuerySession.importEdges(root(), arguments.get(0), arguments.get(1));
        yield List.of();
      }
      case "open" -> {
        queries =
            new Statements(
                root().sparkContext(), new QuerySession(root(), arguments.get(0)), activity);
        yield List.of();
      }
      case "edges" -> List.of(Long.toString(requireNonNull(queries).edgeCount()));
      case "describe" -> describe();
      case "size" -> {
        Path folder = new Path(arguments.get(0));
        yield List.of(Long.toString(files(folder).getContentSummary(folder).getLength()));
      }
      case "remove" -> {
        Path folder = new Path(arguments.get(0));
        files(folder).delete(folder, true);
        yield List.of();
      }
      default -> throw new IllegalArgumentException("no request is named " + request.get(0));
    };
  }

  private SparkSession root() {
    return requireNonNull(root);
  }

  private FileSystem files(Path path) throws IOException {
    return path.getFileSystem(root().sparkContext().hadoopConfiguration());
  }

  /** Takes keys and values in turn. It waits for the executors, so that no query has to. */
  private List<String> start(List<String> settings) throws IOException, InterruptedException {
    SparkSession.Builder builder = SparkSession.builder();
    for (int i = 0; i < settings.size(); i += 2) {
      builder.config(settings.get(i), settings.get(i + 1));
    }
    root = builder.getOrCreate();
    SparkContext context = root.sparkContext();
    context.addSparkListener(activity);
    var cluster = Pattern.compile("local-cluster\\[(\\d+),.*").matcher(context.master());
    int wanted = cluster.matches() ? Integer.parseInt(cluster.group(1)) : 1;
    long deadline = System.nanoTime() + EXECUTOR_LIMIT.toNanos();
    // The driver is listed among the executors.
    while (!context.isLocal() && context.statusTracker().getExecutorInfos().length <= wanted) {
      if (context.isStopped() || System.nanoTime() - deadline > 0) {
        throw new IOException(context.master() + " gave Spark no executor");
      }
      Thread.sleep(100);
    }
    return List.of();
  }

  /** Takes the schema as YAML, the size, seed and matching, the format, and the folder. */
  private List<String> generate(List<String> arguments) {
    Recipe recipe =
        new Recipe(
            arguments.get(0),
            Long.parseLong(arguments.get(1)),
            Long.parseLong(arguments.get(2)),
            Matching.valueOf(arguments.get(3)));
    Generation job = new Generation(recipe, arguments.get(4), arguments.get(5));
    generation = job;
    generating =
        new Background<>(
            () -> {
              job.run(root());
              return job;
            });
    return List.of();
  }

  /** Replies with nothing once the graph is written, and until then with how much of it is. */
  private List<String> await(long millis) throws IOException, InterruptedException {
    try {
      requireNonNull(generating).await(millis);
      return List.of();
    } catch (TimeoutException stillRunning) {
      int parts = requireNonNull(generation).parts();
      return List.of(Math.min(parts, activity.succeeded()) + " of " + parts);
    }
  }

  /** Replies with the version, then keys and values in turn. */
  private List<String> describe() {
    SparkContext context = root().sparkContext();
    List<String> reply = new ArrayList<>(List.of(context.version()));
    for (var setting : context.getConf().getAll()) {
      if (!UNREPORTED.matcher(setting._1()).find()) {
        reply.addAll(List.of(setting._1(), setting._2()));
      }
    }
    reply.addAll(List.of("spark.default.parallelism", "" + context.defaultParallelism()));
    reply.addAll(
        List.of(QuerySession.SHUFFLE_PARTITIONS, "" + QuerySession.shufflePartitions(context)));
    reply.addAll(List.of("driver_heap_bytes", "" + Runtime.getRuntime().maxMemory()));
    return reply;
  }
}
