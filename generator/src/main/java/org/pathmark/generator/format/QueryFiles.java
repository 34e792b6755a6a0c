package org.pathmark.generator.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.queryfile.QuerySources;
import org.pathmark.generator.internal.queryfile.UcrpqWriter;
import org.pathmark.generator.internal.queryfile.XmlQueriesWriter;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.workload.Workload;

/**
 * Reads and writes queries as gMark workload XML and as {@code .ucrpq} text, and reads them as
 * SPARQL and from numbered logs of SPARQL patterns. Bad input is an {@link InputException}.
 */
public final class QueryFiles {
  private QueryFiles() {}

  /** Reads a file or a folder, and fails if any query in it is refused. */
  public static Workload read(Path file, Consumer<String> warnings) {
    return read(file, false, warnings);
  }

  /**
   * Reads a file, or the query files of a folder in name order. A file's content tells its format.
   * A workload without a name takes that of the file or the folder.
   *
   * @param skipRefused whether a query of a folder or a log that is refused gives a warning and is
   *     left out. Otherwise, and where no query is left, the exception names each such query
   */
  public static Workload read(Path file, boolean skipRefused, Consumer<String> warnings) {
    return new QuerySources(skipRefused, null, warnings).read(file);
  }

  /**
   * The same for queries that may have {@linkplain org.pathmark.generator.query.QueryParameters
   * parameters}, which the other methods refuse.
   *
   * @param given the names for which there are values. In SPARQL, only these make {@code $name} a
   *     parameter
   */
  public static Workload readWithParameters(
      Path file, boolean skipRefused, Set<String> given, Consumer<String> warnings) {
    return new QuerySources(skipRefused, given, warnings).read(file);
  }

  static Workload parse(String file, String defaultName, String text, Consumer<String> warnings) {
    return new QuerySources(false, null, warnings).parse(file, defaultName, text);
  }

  /**
   * Writes XML if the file's extension is {@code .xml}, and otherwise {@code .ucrpq} text. XML
   * holds only the paper's normal form, so a query without one is refused there.
   */
  public static void write(Workload workload, Path file) {
    boolean xml = TextFiles.extension(file).equals("xml");
    TextFiles.write(
        file,
        xml
            ? XmlQueriesWriter.format(workload.name(), workload.name(), List.of(workload))
            : text(workload));
  }

  /** Writes all the workloads of the configuration {@code input} as one XML file, as gMark does. */
  public static void writeGmark(List<Workload> workloads, String input, Path file) {
    TextFiles.write(file, XmlQueriesWriter.format(TextFiles.stem(file), input, workloads));
  }

  /** The workload as {@code .ucrpq} text. */
  public static String text(Workload workload) {
    return UcrpqWriter.format(workload);
  }
}
