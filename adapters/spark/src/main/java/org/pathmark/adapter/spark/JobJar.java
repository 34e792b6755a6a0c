package org.pathmark.adapter.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.WorkerLoop;
import org.pathmark.generator.graph.Graph;

/**
 * Makes the jar that the driver and the executors run: the job and the generator. The job is
 * compiled here, against the Spark that was fetched, so that building Pathmark needs no Spark.
 */
final class JobJar {
  private static final String SOURCES = "META-INF/pathmark-spark-job";
  private static final String CLASSES = "org/pathmark";

  private JobJar() {}

  static Path build(List<Path> spark, Path folder) throws IOException, EngineException {
    Path sources = Files.createDirectories(folder.resolve("job-sources"));
    Path classes = Files.createDirectories(folder.resolve("job-classes"));
    copy(Command.locationOf(JobJar.class), SOURCES, sources);
    compile(spark, sources, classes);
    Path jar = folder.resolve("pathmark-job.jar");
    Files.deleteIfExists(jar);
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      copy(classes, CLASSES, zip.getPath("/"));
      copy(Command.locationOf(Graph.class), CLASSES, zip.getPath("/"));
    }
    return jar;
  }

  private static void compile(List<Path> spark, Path sources, Path classes)
      throws IOException, EngineException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new EngineException("Spark needs a JDK, and this Java has no compiler");
    }
    String classpath =
        Stream.concat(
                Stream.of(Graph.class, WorkerLoop.class, Nullable.class).map(Command::locationOf),
                spark.stream())
            .map(Path::toString)
            .collect(joining(File.pathSeparator));
    List<String> options = new ArrayList<>(List.of("--release", "17", "-proc:none", "-nowarn"));
    options.addAll(List.of("-classpath", classpath, "-d", classes.toString()));
    StringWriter messages = new StringWriter();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      var units = files.getJavaFileObjectsFromPaths(filesUnder(sources));
      if (!compiler.getTask(messages, files, null, options, null, units).call()) {
        throw new EngineException(
            "Pathmark's job does not fit this version of Spark: "
                + messages.toString().lines().findFirst().orElse(""));
      }
    }
  }

  /** Copies a folder out of a class path entry, which is a jar or a folder. */
  private static void copy(Path entry, String folder, Path root) throws IOException {
    if (!Files.isDirectory(entry)) {
      try (FileSystem zip = FileSystems.newFileSystem(entry)) {
        copy(zip.getPath("/"), folder, root);
      }
      return;
    }
    for (Path file : filesUnder(entry.resolve(folder))) {
      Path copy = root.resolve(entry.relativize(file).toString());
      Files.createDirectories(copy.resolveSibling(""));
      Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static List<Path> filesUnder(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
