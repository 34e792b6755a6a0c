package org.pathmark.generator.format;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.pathmark.generator.InputException;
import org.pathmark.generator.workload.Workload;

/**
 * Queries as gMark workload XML and as {@code .ucrpq} text. Bad input is an {@link InputException}.
 */
public final class QueryFiles {
  private QueryFiles() {}

  /** Reads a file. Its content tells the format. A workload without a name takes the file's. */
  public static Workload read(Path file, Consumer<String> warnings) {
    String text = TextFiles.read(file, Limits.WORKLOAD_BYTES, warnings);
    return parse(file.toString(), TextFiles.stem(file), text, warnings);
  }

  static Workload parse(String file, String defaultName, String text, Consumer<String> warnings) {
    if (Words.trim(text).isEmpty()) {
      throw new InputException(file + ": the file is empty");
    }
    return TextFiles.isXml(text)
        ? XmlQueriesReader.read(XmlElement.parse(file, text), defaultName, warnings)
        : UcrpqParser.parse(file, defaultName, text);
  }

  /** Writes XML if the file's extension is {@code .xml}, and otherwise {@code .ucrpq} text. */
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
    return Ucrpq.format(workload);
  }
}
