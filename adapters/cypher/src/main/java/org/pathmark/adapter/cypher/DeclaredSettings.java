package org.pathmark.adapter.cypher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.pathmark.adapter.api.EngineException;

/**
 * Finds out which settings a user's own build of Neo4j has, where no version number can tell. Neo4j
 * refuses to start with a setting that it does not know.
 */
final class DeclaredSettings {
  private DeclaredSettings() {}

  /** Those of these names that occur in one of Neo4j's classes. */
  static Set<String> among(Set<String> names, List<Path> jars) throws EngineException {
    Set<String> found = new HashSet<>();
    for (Path path : jars) {
      try (ZipFile jar = new ZipFile(path.toFile())) {
        for (ZipEntry entry : Collections.list(jar.entries())) {
          if (entry.getName().contains("neo4j/") && entry.getName().endsWith(".class")) {
            String bytes = new String(jar.getInputStream(entry).readAllBytes(), ISO_8859_1);
            names.stream().filter(bytes::contains).forEach(found::add);
          }
        }
      } catch (IOException e) {
        throw new EngineException("cannot read " + path + ": " + e, e);
      }
    }
    return found;
  }
}
