package org.pathmark.adapter.spark.job;

import static org.apache.spark.sql.functions.expr;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A session in which the view {@code edge} reads the part files of one graph. */
final class QuerySession {
  static final String SHUFFLE_PARTITIONS = "spark.sql.shuffle.partitions";

  /**
   * The rounds after which all that a star has seen is stored as one table, to keep plans small.
   */
  private static final int ROUNDS_PER_CHECKPOINT = 8;

  // These two begin the statements of a script but its last, as the adapter's Script writes them.
  private static final Pattern VIEW =
      Pattern.compile("CREATE OR REPLACE TEMPORARY VIEW (\\w+) AS\n");
  private static final Pattern STEP =
      Pattern.compile("(?m)^-- Until nothing is new, add to (\\w+),.*\n");

  private final SparkSession session;
  private final Dataset<Row> edges;

  /** Opens a finished folder of Parquet files or edge lists. The first query caches it. */
  QuerySession(SparkSession root, String location) throws IOException {
    session = root.newSession();
    session.catalog().clearCache();
    session.conf().set(SHUFFLE_PARTITIONS, shufflePartitions(root.sparkContext()));
    Path folder = new Path(location);
    FileSystem files = folder.getFileSystem(root.sparkContext().hadoopConfiguration());
    if (!files.exists(new Path(folder, "_SUCCESS"))) {
      throw new IOException(location + " has no _SUCCESS file, so it is missing or unfinished");
    }
    FileStatus[] parts = files.listStatus(folder, file -> file.getName().startsWith("part-"));
    String[] names =
        Arrays.stream(parts).map(part -> literal(part.getPath())).toArray(String[]::new);
    edges =
        names.length > 0 && names[0].endsWith(".parquet")
            ? session.read().schema(Generation.EDGE).parquet(names)
            : edgeLists(session, names);
    edges.cache().createOrReplaceTempView("edge");
  }

  /** Two for each core, unless the user chose: Spark's 200 are mostly overhead on a few cores. */
  static int shufflePartitions(SparkContext context) {
    return context.getConf().getInt(SHUFFLE_PARTITIONS, 2 * context.defaultParallelism());
  }

  /** Spark takes a path as a glob. */
  private static String literal(Path path) {
    return path.toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
  }

  private static Dataset<Row> edgeLists(SparkSession session, String... files) {
    return session
        .read()
        .schema(Generation.EDGE)
        .option("sep", " ")
        .option("quote", "")
        .option("mode", "FAILFAST")
        .csv(files);
  }

  /** Stores as Parquet a local edge list whose labels are an x and their bytes in hexadecimal. */
  static void importEdges(SparkSession session, String file, String location) throws IOException {
    Configuration hadoop = session.sparkContext().hadoopConfiguration();
    Path upload = new Path(location, "upload.txt");
    FileSystem files = upload.getFileSystem(hadoop);
    files.copyFromLocalFile(new Path(file), upload);
    edgeLists(session, literal(upload))
        .withColumn("label", expr("CAST(unhex(substring(label, 2)) AS STRING)"))
        .write()
        .mode("append")
        .parquet(location);
    files.delete(upload, false);
  }

  /** The number of edges. It reads every column, so that a malformed line shows now. */
  long edgeCount() {
    return edges.where("source IS NOT NULL AND label IS NOT NULL AND target IS NOT NULL").count();
  }

  /** Whether running a script's views already takes Spark jobs. */
  static boolean loops(String script) {
    return STEP.matcher(script).find();
  }

  /** The statement that ends a script, after defining its views. A line's last ; ends each. */
  Dataset<Row> run(String script, Map<String, Object> parameters) {
    List<String> statements = List.of(script.strip().split(";\n", -1));
    for (String statement : statements.subList(0, statements.size() - 1)) {
      Matcher view = VIEW.matcher(statement);
      Matcher step = STEP.matcher(statement);
      if (view.lookingAt()) {
        session
            .sql(statement.substring(view.end()), parameters)
            .createOrReplaceTempView(view.group(1));
      } else if (step.lookingAt()) {
        closure(step.group(1), statement.substring(step.end()), parameters)
            .createOrReplaceTempView(step.group(1));
      } else {
        session.sql(statement, parameters);
      }
    }
    return session.sql(statements.get(statements.size() - 1), parameters);
  }

  /** Semi-naive evaluation: each round takes a step from only the rows that the last one found. */
  private Dataset<Row> closure(String name, String step, Map<String, Object> parameters) {
    Dataset<Row> newest = session.table(name).localCheckpoint();
    Dataset<Row> seen = newest;
    for (int round = 1; ; round++) {
      newest.createOrReplaceTempView(name);
      newest = session.sql(step, parameters).except(seen).localCheckpoint(/* eager= */ false);
      // One job both stores the new rows and tells whether there are any.
      if (newest.queryExecution().toRdd().count() == 0) {
        return seen;
      }
      seen = seen.union(newest);
      if (round % ROUNDS_PER_CHECKPOINT == 0) {
        seen = seen.coalesce(shufflePartitions(session.sparkContext())).localCheckpoint();
      }
    }
  }

  /** Frees what the stars stored, which Spark would keep until the driver collects its garbage. */
  void dropCheckpoints() {
    for (var rows :
        JavaSparkContext.fromSparkContext(session.sparkContext()).getPersistentRDDs().values()) {
      if (rows.isCheckpointed()) {
        rows.unpersist(false);
      }
    }
  }
}
