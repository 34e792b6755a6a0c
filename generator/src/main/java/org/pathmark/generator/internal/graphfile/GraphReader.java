package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.internal.text.Utf8Stream;

/** Reads the files of one graph, each with the reader that its syntax needs. */
public final class GraphReader {
  private final GraphBuilder graph = new GraphBuilder();
  private final Reading reading;
  private final TableOptions options;
  private final Consumer<String> warnings;
  private final EdgeLabels labels;
  private final TableReader tables;
  private @Nullable RdfReader rdf;
  private boolean anyTable;

  private GraphReader(
      List<TableFile> files, TableOptions options, Reading reading, Consumer<String> warnings) {
    this.options = options;
    this.reading = reading;
    this.warnings = warnings;
    labels = new EdgeLabels(options.label(), reading);
    FolderTables folder = new FolderTables(files, file -> sample(file, options));
    tables = new TableReader(graph, options, folder, labels, reading, warnings);
  }

  public static Graph read(Path path, TableOptions options, Consumer<String> warnings) {
    Reading reading = new Reading();
    boolean folder = Files.isDirectory(path);
    List<TableFile> files =
        folder
            ? new GraphFolder(path, options.columns() != null, reading, warnings).files()
            : List.of(TableFile.alone(path));
    GraphReader reader = new GraphReader(files, options, reading, warnings);
    for (TableFile file : files) {
      try {
        reader.add(file);
      } catch (IOException failure) {
        throw TextFiles.unreadable(file.path().toString(), failure);
      }
    }
    return reader.finish(path, folder);
  }

  static Graph read(InputStream in, Path name, TableOptions options, Consumer<String> warnings)
      throws IOException {
    TableFile file = TableFile.alone(name);
    GraphReader reader = new GraphReader(List.of(file), options, new Reading(), warnings);
    reader.add(in, file);
    return reader.finish(name, false);
  }

  private void add(TableFile file) throws IOException {
    if (ParquetTable.isParquet(file.path())) {
      reading.format("Parquet");
      anyTable = true;
      try (ParquetTable table = new ParquetTable(file.path())) {
        tables.read(table, file);
      }
    } else {
      try (InputStream in = Files.newInputStream(file.path())) {
        add(in, file);
      }
    }
  }

  private void add(InputStream in, TableFile file) throws IOException {
    String name = file.path().toString();
    try (Utf8Stream text = new Utf8Stream(in, name, warnings)) {
      Lines lines = new Lines(text, name);
      GraphSyntax syntax = GraphSyntax.of(lines, file, options);
      DocumentEdges edges = new DocumentEdges(file, graph, labels, reading, warnings);
      switch (syntax) {
        case TABLE -> tables.read(lines, file);
        case FACTS -> FactsReader.read(lines, graph);
        case GRAPHML -> new GraphMlReader(lines, edges, warnings).read(syntax);
        case GEXF -> new GexfReader(lines, edges).read(syntax);
        case GML -> new GmlReader(lines, edges).read();
        case NODE_LINK -> NodeLinkReader.read(lines, edges);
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

  /** The first lines of a table, ahead of its turn. A file that is at fault fails in its turn. */
  private static Optional<TableSample> sample(TableFile file, TableOptions options) {
    String name = file.path().toString();
    try {
      if (ParquetTable.isParquet(file.path())) {
        try (ParquetTable table = new ParquetTable(file.path())) {
          return Optional.of(table.sample());
        }
      }
      try (InputStream in = Files.newInputStream(file.path());
          Utf8Stream text = new Utf8Stream(in, name, warning -> {})) {
        Lines lines = new Lines(text, name);
        return GraphSyntax.of(lines, file, options) == GraphSyntax.TABLE
            ? Optional.of(TableSample.of(lines, options.separator()))
            : Optional.empty();
      }
    } catch (IOException | InputException fault) {
      return Optional.empty();
    }
  }

  private Graph finish(Path path, boolean folder) {
    FileGraph read = tables.finish(graph.build());
    if (read.labels().isEmpty()) {
      warnings.accept(path + ": the graph has no edges");
    } else {
      labels.check(path.toString(), read.labels(), warnings);
    }
    if (options.describesTable() && !anyTable) {
      String flag = options.columns() != null ? "--columns" : "what was said of its lines";
      warnings.accept(path + ": " + flag + " is not used, since this is no table");
    }
    return read.withOrigin(
        reading.summary(path, read),
        folder && !reading.isInterpreted() ? path : null,
        reading.nodeTables());
  }
}
