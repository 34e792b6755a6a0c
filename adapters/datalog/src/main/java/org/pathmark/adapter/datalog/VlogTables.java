package org.pathmark.adapter.datalog;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;

/**
 * A graph as VLog reads it: a CSV file for each label that has edges.
 *
 * @param labels those labels
 * @param configuration what names the files, relative to their folder, in the form of edb.conf
 */
record VlogTables(List<String> labels, String configuration) {
  static final VlogTables NONE = new VlogTables(List.of(), "");

  static VlogTables write(Graph graph, Path folder) throws IOException {
    Map<Integer, Writer> files = new TreeMap<>();
    try (Closeable unused = () -> close(files)) {
      graph.forEachEdge(
          (source, label, target) -> {
            Writer file = files.get(label);
            if (file == null) {
              // Named by number, because a file system may not tell knows from Knows.
              file = Files.newBufferedWriter(folder.resolve("label" + label + ".csv"));
              files.put(label, file);
            }
            file.write(source + "," + target + "\n");
          });
    }
    List<String> labels = new ArrayList<>();
    StringBuilder configuration = new StringBuilder();
    for (int index : files.keySet()) {
      String label = graph.labels().get(index);
      for (String setting :
          List.of(
              "predname=" + EngineNames.datalogPredicate(label),
              "type=INMEMORY",
              "param0=.",
              "param1=label" + index)) {
        configuration.append("EDB").append(labels.size()).append('_').append(setting).append('\n');
      }
      labels.add(label);
    }
    return new VlogTables(labels, configuration.toString());
  }

  private static void close(Map<Integer, Writer> files) throws IOException {
    for (Writer file : files.values()) {
      file.close();
    }
  }
}
