package org.pathmark.generator.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.MemoryGraph;

/** Reads a user's graph. Bad input is an {@link InputException}. */
public final class GraphFiles {
  private GraphFiles() {}

  /** Reads an edge list into memory. */
  public static Graph read(Path file, Consumer<String> warnings) {
    MemoryGraph.Builder graph = MemoryGraph.builder();
    try (InputStream in = Files.newInputStream(file);
        BufferedReader lines =
            new BufferedReader(new DecodingReader(in, file.toString(), warnings))) {
      long number = 0;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        number++;
        if (line.isBlank() || line.startsWith("#")) {
          continue;
        }
        String[] fields = line.strip().split("\\s+", -1);
        if (fields.length != 3) {
          throw InputException.at(file.toString(), number, "expected 'source label target'");
        }
        graph.add(fields[0], fields[1], fields[2]);
      }
    } catch (IOException failure) {
      throw TextFiles.unreadable(file.toString(), failure);
    }
    return graph.build();
  }
}
