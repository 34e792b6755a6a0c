package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.internal.text.Utf8Stream;

/**
 * Reads the files of one graph, each with the reader that its syntax needs. The columns and the
 * label are those that the user gave, if any.
 */
public final class GraphReader {
  private final GraphBuilder graph = new GraphBuilder();
  private final Reading reading = new Reading();
  private final boolean columnsGiven;
  private final Consumer<String> warnings;
  private final EdgeLabels labels;
  private final TableReader tables;
  private @Nullable RdfReader rdf;
  private boolean anyTable;

  private GraphReader(@Nullable String columns, @Nullable String label, Consumer<String> warnings) {
    columnsGiven = columns != null;
    this.warnings = warnings;
    labels = new EdgeLabels(label, reading);
    tables =
        new TableReader(
            graph, columns == null ? null : Columns.parse(columns), labels, reading, warnings);
  }

  public static Graph read(
      Path path, @Nullable String columns, @Nullable String label, Consumer<String> warnings) {
    GraphReader reader = new GraphReader(columns, label, warnings);
    boolean folder = Files.isDirectory(path);
    List<TableFile> files =
        folder
            ? GraphFolder.files(path, columns != null, warnings)
            : List.of(TableFile.alone(path));
    for (TableFile file : files) {
      try (InputStream in = Files.newInputStream(file.path())) {
        reader.add(in, file);
      } catch (IOException failure) {
        throw TextFiles.unreadable(file.path().toString(), failure);
      }
    }
    return reader.finish(path, folder);
  }

  public static Graph read(
      InputStream in,
      Path name,
      @Nullable String columns,
      @Nullable String label,
      Consumer<String> warnings)
      throws IOException {
    GraphReader reader = new GraphReader(columns, label, warnings);
    reader.add(in, TableFile.alone(name));
    return reader.finish(name, false);
  }

  private void add(InputStream in, TableFile file) throws IOException {
    String name = file.path().toString();
    try (Utf8Stream text = new Utf8Stream(in, name, warnings)) {
      Lines lines = new Lines(text, name);
      GraphSyntax syntax = GraphSyntax.of(name, file.extension(), lines.peekText(GraphSyntax.HEAD));
      switch (syntax) {
        case TABLE -> tables.read(lines, file);
        case FACTS -> FactsReader.read(lines, graph);
        case GRAPHML -> new GraphMlReader(lines, file, graph, labels, reading, warnings).read();
        default -> {
          rdf = rdf == null ? new RdfReader(graph, warnings) : rdf;
          rdf.read(lines, syntax);
        }
      }
      if (syntax == GraphSyntax.TABLE) {
        anyTable = true;
      } else {
        reading.format(syntax.label);
      }
    }
  }

  private Graph finish(Path path, boolean folder) {
    FileGraph read = tables.finish(graph.build());
    if (read.labels().isEmpty()) {
      warnings.accept(path + ": the graph has no edges");
    } else {
      labels.check(path.toString(), read.labels(), warnings);
    }
    if (columnsGiven && !anyTable) {
      warnings.accept(path + ": --columns is not used, since this is no table");
    }
    return read.withOrigin(
        reading.summary(path, read),
        folder && !reading.isInterpreted() ? path : null,
        reading.nodeTables());
  }
}
