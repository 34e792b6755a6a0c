package org.pathmark.adapter.spark.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.pathmark.adapter.spark.job.TextOutput.Content;
import org.pathmark.generator.InputException;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.export.GraphText;
import org.pathmark.generator.graph.GeneratedGraph;
import scala.Tuple2;

/**
 * Writes one graph as a folder of parts. The driver sends each task a recipe and a range of chunks:
 * no edge passes through it, and nothing is shuffled.
 */
final class Generation {
  static final String EDGE = "source BIGINT, label STRING, target BIGINT";

  private final Recipe recipe;
  private final Path folder;

  /** The files to write, that of the edges last, because its _SUCCESS vouches for the folder. */
  private final List<Content> texts = new ArrayList<>();

  Generation(Recipe recipe, String format, String location) {
    this.recipe = recipe;
    folder = new Path(location);
    if (!format.equalsIgnoreCase("parquet")) {
      GraphFormat text =
          GraphFormat.named(format)
              .orElseThrow(() -> new InputException("no format is named " + format));
      boolean gzip = folder.getName().toLowerCase(Locale.ROOT).endsWith(".gz");
      if (text.hasNodeFile()) {
        texts.add(new Content(recipe, text, true, gzip));
      }
      texts.add(new Content(recipe, text, false, gzip));
    }
  }

  int parts() {
    return texts.isEmpty()
        ? Part.split(recipe.graph().chunkCount()).size()
        : texts.stream().mapToInt(content -> Part.split(content.text().chunkCount()).size()).sum();
  }

  void run(SparkSession session) throws IOException {
    Configuration hadoop = session.sparkContext().hadoopConfiguration();
    FileSystem files = folder.getFileSystem(hadoop);
    if (files.exists(folder) && files.listStatusIterator(folder).hasNext()) {
      throw new InputException(folder + " exists already; name a new or an empty folder");
    }
    // Readers of part files skip the names that start with an underscore.
    try (OutputStream out = TextOutput.create(new Path(folder, "_types.csv"), hadoop)) {
      out.write(GraphText.typeRanges(recipe.graph()).getBytes(UTF_8));
    }
    for (Content content : texts) {
      Path target = content.nodes() ? new Path(folder, "_nodes") : folder;
      tasks(session, content.text().chunkCount())
          .mapToPair(part -> new Tuple2<>(part, content))
          .saveAsNewAPIHadoopFile(target.toString(), Part.class, Content.class, TextOutput.class);
    }
    if (texts.isEmpty()) {
      writeParquet(session, recipe, folder);
    }
  }

  private static JavaRDD<Part> tasks(SparkSession session, long chunks) {
    List<Part> parts = Part.split(chunks);
    return JavaSparkContext.fromSparkContext(session.sparkContext())
        .parallelize(parts, parts.size());
  }

  private static void writeParquet(SparkSession session, Recipe recipe, Path folder) {
    JavaRDD<Row> rows =
        tasks(session, recipe.graph().chunkCount())
            .flatMap(Part::chunks)
            .flatMap(chunk -> rows(recipe.graph(), chunk));
    session
        .createDataFrame(rows, StructType.fromDDL(EDGE))
        .write()
        .mode("append")
        .parquet(folder.toString());
  }

  private static Iterator<Row> rows(GeneratedGraph graph, long chunk) throws IOException {
    List<Row> rows = new ArrayList<>();
    graph
        .chunkReader()
        .read(
            chunk,
            (source, label, target) ->
                rows.add(RowFactory.create(source, graph.labels().get(label), target)));
    return rows.iterator();
  }
}
