package org.pathmark.adapter.api.embedded;

import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.graph.Graph;

/**
 * Splits a graph into a CSV file for each label, for an engine that has a table for each. However
 * many labels there are, it has one file open and holds a few megabytes.
 */
public final class LabelFiles {
  private static final int MOST_WAITING_EDGES = 1 << 18;

  private final Path folder;
  private final SortedMap<Integer, Path> files = new TreeMap<>();

  /** For each label, the lines that have not been written yet. */
  private final List<@Nullable StringBuilder> waiting;

  private int waitingEdges;

  private LabelFiles(Path folder, int labels) {
    this.folder = folder;
    this.waiting = new ArrayList<>(Collections.nCopies(labels, null));
  }

  /**
   * Writes lines of {@code source,target} into an existing folder.
   *
   * @return the file of each label that has edges, by the label's position in the graph's list
   */
  public static SortedMap<Integer, Path> write(Graph graph, Path folder) throws IOException {
    LabelFiles split = new LabelFiles(folder, graph.labels().size());
    graph.forEachEdge(split::add);
    split.flush();
    return split.files;
  }

  private void add(long source, int label, long target) throws IOException {
    StringBuilder lines = waiting.get(label);
    if (lines == null) {
      lines = new StringBuilder();
      waiting.set(label, lines);
    }
    lines.append(source).append(',').append(target).append('\n');
    if (++waitingEdges == MOST_WAITING_EDGES) {
      flush();
    }
  }

  private void flush() throws IOException {
    for (int label = 0; label < waiting.size(); label++) {
      StringBuilder lines = waiting.set(label, null);
      if (lines == null) {
        continue;
      }
      // Files are named by number, because a file system may not tell knows from Knows.
      Path file = folder.resolve("label" + label + ".csv");
      if (files.put(label, file) == null) {
        Files.writeString(file, lines);
      } else {
        Files.writeString(file, lines, APPEND);
      }
    }
    waitingEdges = 0;
  }
}
