package org.pathmark.generator.format;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.internal.graphfile.FileGraph;
import org.pathmark.generator.internal.graphfile.GraphReader;
import org.pathmark.generator.internal.graphfile.TableLayout;
import org.pathmark.generator.internal.graphfile.TableOptions;
import org.pathmark.generator.internal.text.Quoting;
import org.pathmark.generator.internal.text.Words;

/**
 * Reads a user's graph: a table of edges as text or Parquet, Matrix Market, GraphML, GEXF, GML,
 * node-link JSON, RDF or Datalog facts, or a folder of such files. Bad input is an {@link
 * InputException}, and so is a table that could be read in several ways.
 */
public final class GraphFiles {
  /**
   * What a user says about a table of edges, where the file does not say it.
   *
   * @param columns the columns in order, such as {@code source,target,-}, or by name or number,
   *     such as {@code source=Origin,target=5}, or null to work them out
   * @param label the label of the edges in a table that has no column of labels, or null
   * @param header whether the first line is a header and no edge, or null to work that out
   * @param separator what stands between fields: {@code comma}, {@code tab}, {@code semicolon},
   *     {@code bar}, {@code space} or the characters themselves, or null to work it out
   */
  public record Options(
      @Nullable String columns,
      @Nullable String label,
      @Nullable Boolean header,
      @Nullable String separator) {
    /** Leaves everything to the file. */
    public static final Options NONE = new Options(null, null);

    /** Refuses options that make no sense with an {@link InputException}. */
    public Options {
      TableOptions.parse(columns, label, header, separator);
    }

    /** Leaves the header and the separator to the file. */
    public Options(@Nullable String columns, @Nullable String label) {
      this(columns, label, null, null);
    }
  }

  private GraphFiles() {}

  /**
   * Reads a file or a folder into memory. The content tells the format, helped by the extension.
   */
  public static Graph read(Path path, Consumer<String> warnings) {
    return read(path, Options.NONE, warnings);
  }

  /** Reads a file or a folder into memory, as the user's options say. */
  public static Graph read(Path path, Options options, Consumer<String> warnings) {
    return GraphReader.read(
        path,
        TableOptions.parse(
            options.columns(), options.label(), options.header(), options.separator()),
        warnings);
  }

  /**
   * One line for the user on a graph that {@link #read} returned: its nodes, edges and labels, how
   * the file was taken, and which files of a folder were passed over.
   *
   * @throws IllegalArgumentException if the graph was not read from a file
   */
  public static String summary(Graph graph) {
    if (!(graph instanceof FileGraph read)) {
      throw new IllegalArgumentException("the graph was not read from a file");
    }
    return read.summary();
  }

  /**
   * The folder from which a graph was read, for an engine that can read the parts in place. It is
   * empty where the edges depend on more than the rows, as on options or the names of the files.
   */
  public static Optional<Path> partFolder(Graph graph) {
    return graph instanceof FileGraph read ? read.partFolder() : Optional.empty();
  }

  /**
   * Tells the type and the id of each node to which an ID space or a table of nodes gives a type.
   * Where both do, the table comes later. It tells nothing of a graph that is not from files.
   */
  public static void nodeTypes(Graph graph, ObjLongConsumer<String> types) {
    if (graph instanceof FileGraph read) {
      read.nodeTypes(types);
    }
  }

  /** A name as an edge list holds it: as it is, or in double quotes where it needs them. */
  public static String token(String name) {
    boolean bare =
        !name.isEmpty()
            && !name.startsWith("\"")
            && name.chars().noneMatch(c -> c == ',' || c == ';' || c == '|')
            && !TableLayout.isBlankOrComment(name)
            && name.codePoints()
                .noneMatch(
                    c ->
                        Quoting.needsEscape(c)
                            || (Character.isBmpCodePoint(c) && Words.isSpace((char) c)));
    return bare ? name : Quoting.quote(name);
  }
}
