package org.pathmark.harness.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.graph.Graph;
import picocli.CommandLine.Option;

/** The flags by which every command that reads a graph file is told how to take it. */
final class GraphFileOptions {
  @Option(
      names = "--columns",
      paramLabel = "COLUMNS",
      description =
          "The columns of the graph file in order, such as source,target,label, with - for one to"
              + " skip, or by name or number, such as source=Origin,target=5 (default: by its header, or else source,label,target).")
  @Nullable String columns;

  @Option(
      names = "--label",
      paramLabel = "NAME",
      description =
          "The label of the edges where the graph file has none (default: edge, or in a folder the"
              + " file's name).")
  @Nullable String label;

  @Option(
      names = "--header",
      negatable = true,
      description =
          "Whether the first line of the graph file is a header and no edge (default: by its look).")
  @Nullable Boolean header;

  @Option(
      names = "--separator",
      paramLabel = "SIGN",
      description =
          "What stands between the fields of the graph file: comma, tab, semicolon, bar, space, or the signs themselves (default: by its content).")
  @Nullable String separator;

  GraphFiles.Options options() {
    return new GraphFiles.Options(columns, label, header, separator);
  }

  /** Reads the graph, and says what was read. */
  Graph read(Path path, BaseCommand command) {
    Graph graph = GraphFiles.read(path, options(), command::warn);
    command.progress(GraphFiles.summary(graph));
    return graph;
  }
}
