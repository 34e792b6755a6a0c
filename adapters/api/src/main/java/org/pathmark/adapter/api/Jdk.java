package org.pathmark.adapter.api;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * An installation of Java on which a child JVM can run.
 *
 * @param version its version text, such as {@code 21.0.4}
 */
record Jdk(Path home, String version) {
  /** A class file's major version is that of its Java plus this. */
  private static final int CLASS_VERSION_OFFSET = 44;

  /** The one that runs Pathmark. */
  static Jdk own() {
    return new Jdk(Path.of(System.getProperty("java.home")), System.getProperty("java.version"));
  }

  /**
   * The one for an engine: that which the user named, or else Pathmark's own if it is new enough,
   * or else the oldest installed one that is.
   */
  static Jdk choose(EngineSettings settings, int needed, List<Path> installed)
      throws EngineException {
    String needs = settings.name() + " needs Java " + needed + " or later";
    if (settings.java().isPresent()) {
      Path path = settings.java().get();
      Jdk named =
          at(path)
              .orElseThrow(
                  () -> new EngineException(path + " is neither a JDK's folder nor its bin/java"));
      if (named.feature() < needed) {
        throw new EngineException(needs + ", and " + path + " is Java " + named.version);
      }
      return named;
    }
    if (own().feature() >= needed) {
      return own();
    }
    return installed.stream()
        .flatMap(folder -> at(folder).stream())
        .filter(jdk -> jdk.feature() >= needed)
        .min(Comparator.comparingInt(Jdk::feature))
        .orElseThrow(
            () ->
                new EngineException(
                    needs + ", and none was found; install one, or name it with the key java"));
  }

  /** The folders in which package managers, IDEs and CI services put JDKs. */
  static List<Path> usualFolders() {
    List<Path> folders = new ArrayList<>();
    new TreeMap<>(System.getenv())
        .forEach(
            (name, value) -> {
              if (name.startsWith("JAVA_HOME") && !value.isEmpty()) {
                folders.add(Path.of(value));
              }
            });
    String user = System.getProperty("user.home");
    for (String parent :
        List.of(
            "/usr/lib/jvm",
            "/usr/java",
            "/opt/java",
            "/Library/Java/JavaVirtualMachines",
            user + "/Library/Java/JavaVirtualMachines",
            user + "/.sdkman/candidates/java",
            user + "/.jdks")) {
      try (Stream<Path> children = Files.list(Path.of(parent))) {
        children.sorted().forEach(folders::add);
      } catch (IOException ignored) {
        // A machine has only some of these folders.
      }
    }
    return folders;
  }

  /**
   * The Java release for which the first jar of a class path was compiled. That jar is the engine's
   * own; its libraries may hold optional classes for a later release than it needs.
   */
  static int neededBy(List<Path> classpath) throws EngineException {
    Optional<Path> first = classpath.stream().filter(Files::isRegularFile).findFirst();
    if (first.isEmpty()) {
      return 0;
    }
    try (ZipFile jar = new ZipFile(first.get().toFile())) {
      // A hyphen marks module-info, and the classes for later releases under META-INF.
      Optional<? extends ZipEntry> entry =
          jar.stream().filter(each -> each.getName().matches("[^-]+\\.class")).findFirst();
      if (entry.isEmpty()) {
        return 0;
      }
      try (var header = new DataInputStream(jar.getInputStream(entry.get()))) {
        // The magic number and the minor version come first.
        header.skipNBytes(6);
        return header.readUnsignedShort() - CLASS_VERSION_OFFSET;
      }
    } catch (IOException e) {
      throw new EngineException("cannot read " + first.get() + ": " + e.getMessage(), e);
    }
  }

  /** The installation with this folder, macOS bundle or {@code java} program. */
  private static Optional<Jdk> at(Path path) {
    try {
      Path real = path.toRealPath();
      Path bundled = real.resolve("Contents/Home");
      Path home =
          Files.isRegularFile(real)
              ? real.resolve("../..").normalize()
              : Files.isDirectory(bundled) ? bundled : real;
      Properties release = new Properties();
      try (Reader lines = Files.newBufferedReader(home.resolve("release"))) {
        release.load(lines);
      }
      Jdk jdk = new Jdk(home, release.getProperty("JAVA_VERSION", "").replace("\"", ""));
      return Optional.of(jdk)
          .filter(found -> found.version.matches("\\d{1,4}\\b.*"))
          .filter(found -> Files.isExecutable(found.program()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  Path program() {
    return home.resolve("bin/java");
  }

  private int feature() {
    return Integer.parseInt(version.split("\\D", 2)[0]);
  }
}
