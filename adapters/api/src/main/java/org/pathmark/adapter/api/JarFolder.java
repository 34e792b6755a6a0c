package org.pathmark.adapter.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A user's own build of an engine that is otherwise fetched as jars. */
final class JarFolder {
  private JarFolder() {}

  /**
   * The jars in a folder and in its {@code lib} and {@code jars}, where distributions keep them.
   * They are in the order of their names, except that the engine's own artifact comes first.
   */
  static List<Path> classpath(Path home, String artifact) throws EngineException {
    Pattern own = Pattern.compile(Pattern.quote(artifact) + "(-\\d.*)?\\.jar");
    Stream.Builder<Path> found = Stream.builder();
    for (Path folder : List.of(home, home.resolve("lib"), home.resolve("jars"))) {
      if (Files.isDirectory(folder)) {
        try (Stream<Path> files = Files.list(folder)) {
          files.filter(JarFolder::holdsClasses).sorted().forEach(found);
        } catch (IOException e) {
          throw new EngineException("cannot read " + folder + ": " + e, e);
        }
      }
    }
    List<Path> jars =
        found.build().sorted(Comparator.comparing(jar -> !isNamed(jar, own))).toList();
    if (jars.isEmpty()) {
      throw new EngineException(
          home + " holds no jars; it needs " + artifact + " and its libraries");
    }
    // A folder that was not cleaned between two builds would run either of them.
    List<String> builds =
        jars.stream()
            .filter(jar -> isNamed(jar, own))
            .map(jar -> home.relativize(jar).toString())
            .toList();
    if (builds.size() > 1) {
      throw new EngineException(home + " holds several builds: " + String.join(", ", builds));
    }
    return jars;
  }

  private static boolean holdsClasses(Path file) {
    return Files.isRegularFile(file)
        && file.toString().endsWith(".jar")
        && !file.toString().matches(".*-(sources|javadoc|tests)\\.jar");
  }

  private static boolean isNamed(Path jar, Pattern name) {
    return name.matcher(String.valueOf(jar.getFileName())).matches();
  }
}
