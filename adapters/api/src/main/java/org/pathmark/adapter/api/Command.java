package org.pathmark.adapter.api;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A program for {@link Processes#start}. No shell ever interprets its arguments. */
public final class Command {
  private final List<String> words;
  private final Map<String, String> environment = new LinkedHashMap<>();
  private boolean piped;
  private @Nullable List<Path> classpath;
  private List<String> wrapper = List.of();

  private Command(List<String> words) {
    this.words = new ArrayList<>(words);
  }

  /** A native program, followed by its arguments. */
  public static Command of(List<String> words) {
    return new Command(words);
  }

  /**
   * A class's main method, in a new JVM. Put the engine's own jar before all other jars: if that
   * was compiled for a later Java than Pathmark runs on, the child gets an installed JDK that is
   * new enough. One that {@linkplain EngineSettings#java the user named} goes before any other.
   */
  public static Command java(List<String> jvmOptions, List<Path> classpath, String mainClass) {
    Command command = of(List.of());
    command.classpath = List.copyOf(classpath);
    // A killed JVM would leave its performance counters behind in the temporary folder.
    command.words.add("-XX:-UsePerfData");
    command.words.addAll(jvmOptions);
    String jars =
        classpath.stream()
            .map(entry -> entry.toAbsolutePath().toString())
            .collect(joining(File.pathSeparator));
    return command.arguments("-cp", jars, mainClass);
  }

  /** The jar or folder from which a class was loaded, for the class path of a child JVM. */
  public static Path locationOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot locate " + type, e);
    }
  }

  /** The program of this name on the PATH, if there is one. */
  public static Optional<Path> find(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .filter(folder -> !folder.isEmpty())
        .map(folder -> Path.of(folder, program).toAbsolutePath())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** Appends arguments and returns this command. */
  public Command arguments(String... arguments) {
    words.addAll(List.of(arguments));
    return this;
  }

  /** Sets an environment variable and returns this command. */
  public Command environment(String name, String value) {
    environment.put(name, value);
    return this;
  }

  /** Sends standard output to {@link ChildProcess#output}, not the log. Returns this command. */
  public Command pipeOutput() {
    piped = true;
    return this;
  }

  /**
   * Makes allocations fail beyond this many bytes of private memory in any one process, on Linux.
   * It is for native engines that have no limit of their own. Returns this command.
   */
  public Command limitMemory(long bytes) {
    String limit = "ulimit -d " + bytes / 1024 + " 2>/dev/null; exec \"$@\"";
    wrapper = List.of("/bin/sh", "-c", limit, "sh");
    return this;
  }

  /** All the words for this engine. The command's variables are added to the given ones. */
  List<String> resolve(EngineSettings settings, Map<String, String> variables)
      throws EngineException {
    List<String> all = new ArrayList<>(wrapper);
    if (classpath != null) {
      Jdk jdk = Jdk.choose(settings, Jdk.neededBy(classpath), Jdk.usualFolders());
      if (settings.java().isPresent() || !jdk.equals(Jdk.own())) {
        settings.noteUse("java", jdk.version());
      }
      all.add(jdk.program().toString());
      // JVMs that the engine starts in turn are to run on the same.
      variables.put("JAVA_HOME", jdk.home().toString());
    }
    all.addAll(words);
    variables.putAll(environment);
    return all;
  }

  boolean isPiped() {
    return piped;
  }
}
