package org.pathmark.adapter.api;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How the user wants one engine to be run. */
public final class EngineSettings {
  /** The memory that each engine gets unless the suite says otherwise, in bytes. */
  public static final long DEFAULT_MEMORY = 2L << 30;

  private final String name;
  private final Path directory;
  private final Path log;
  private final @Nullable String version;
  private final @Nullable String url;
  private final @Nullable Path home;
  private final @Nullable Path java;
  private final List<String> loadCommand;
  private final long memory;
  private final Map<String, String> options;
  private final Map<String, String> environment;
  private final Consumer<String> progress;
  private final BiConsumer<String, String> used;
  private final Consumer<ChildProcess> started;

  private EngineSettings(Builder builder) {
    name = builder.name;
    directory = builder.directory;
    log = builder.log;
    version = builder.version;
    url = builder.url;
    home = builder.home;
    java = builder.java;
    loadCommand = builder.loadCommand;
    used = builder.used;
    started = builder.started;
    memory = builder.memory;
    options = Collections.unmodifiableMap(new TreeMap<>(builder.options));
    environment = Map.copyOf(builder.environment);
    progress = builder.progress;
  }

  /** Starts from the defaults, for an engine of this name that keeps its data in this folder. */
  public static Builder builder(String name, Path directory) {
    return new Builder(name, directory);
  }

  /** The engine's name in the results. */
  public String name() {
    return name;
  }

  /** An existing, empty folder that is the engine's own. The caller deletes it afterwards. */
  public Path directory() {
    return directory;
  }

  /** The file to which the engine's own log is appended. It outlasts the folder. */
  public Path log() {
    return log;
  }

  /** The version asked for, if not the adapter's default. */
  public Optional<String> version() {
    return Optional.ofNullable(version);
  }

  /** The user's server, if Pathmark is not to start one. */
  public Optional<String> url() {
    return Optional.ofNullable(url);
  }

  /**
   * The folder of the user's own build, to be run in place of a release. {@link
   * Artifacts#classpath(List, List, EngineSettings)} takes care of it for an engine of jars. Any
   * other adapter that takes it reports the setting {@code home} in {@link Engine#describe}, or the
   * harness refuses to time it.
   */
  public Optional<Path> home() {
    return Optional.ofNullable(home);
  }

  /** The JDK that the user named. Every {@link Command#java} of the engine runs on it. */
  public Optional<Path> java() {
    return Optional.ofNullable(java);
  }

  /** The words of the user's command that bulk-loads a file into their server, or none. */
  public List<String> loadCommand() {
    return loadCommand;
  }

  /** The memory that the engine may use, in bytes. */
  public long memory() {
    return memory;
  }

  /** Settings in the engine's own vocabulary, sorted by name. */
  public Map<String, String> options() {
    return options;
  }

  /** The user name for a server, from the variable {@code PATHMARK_NAME_USER}. */
  public Optional<String> user() {
    return variable("USER");
  }

  /** The password for a server, from {@code PATHMARK_NAME_PASSWORD}. It must reach no file. */
  public Optional<String> password() {
    return variable("PASSWORD");
  }

  /** The bearer token for a server, from {@code PATHMARK_NAME_TOKEN}. It must reach no file. */
  public Optional<String> token() {
    return variable("TOKEN").map(String::strip).filter(token -> !token.isEmpty());
  }

  /** Takes lines for the user about slow steps, such as a download. */
  public Consumer<String> progress() {
    return progress;
  }

  void noteStart(ChildProcess child) {
    started.accept(child);
  }

  void noteUse(String key, String value) {
    used.accept(key, value);
  }

  private Optional<String> variable(String suffix) {
    String engine = name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
    return Optional.ofNullable(environment.get("PATHMARK_" + engine + "_" + suffix));
  }

  /** Collects settings. Each method sets the value of the same name and returns this builder. */
  public static final class Builder {
    private final String name;
    private final Path directory;
    private Path log;
    private @Nullable String version;
    private @Nullable String url;
    private @Nullable Path home;
    private @Nullable Path java;
    private List<String> loadCommand = List.of();
    private BiConsumer<String, String> used = (key, value) -> {};
    private Consumer<ChildProcess> started = child -> {};
    private long memory = DEFAULT_MEMORY;
    private Map<String, String> options = Map.of();
    private Map<String, String> environment = System.getenv();
    private Consumer<String> progress = line -> {};

    private Builder(String name, Path directory) {
      this.name = name;
      this.directory = directory;
      this.log = directory.resolve("engine.log");
    }

    public Builder log(Path log) {
      this.log = log;
      return this;
    }

    public Builder version(@Nullable String version) {
      this.version = version;
      return this;
    }

    public Builder url(@Nullable String url) {
      this.url = url;
      return this;
    }

    public Builder home(@Nullable Path home) {
      this.home = home == null ? null : home.toAbsolutePath();
      return this;
    }

    public Builder java(@Nullable Path java) {
      this.java = java == null ? null : java.toAbsolutePath();
      return this;
    }

    public Builder loadCommand(List<String> loadCommand) {
      this.loadCommand = List.copyOf(loadCommand);
      return this;
    }

    /**
     * Is told {@code home} and its path when jars are taken from there, and {@code java} and its
     * version when a child runs on a JDK that was named or is not Pathmark's own.
     */
    public Builder used(BiConsumer<String, String> used) {
      this.used = used;
      return this;
    }

    /** Is told of each child that the engine's {@link Processes} start. */
    public Builder started(Consumer<ChildProcess> started) {
      this.started = started;
      return this;
    }

    public Builder memory(long memory) {
      this.memory = memory;
      return this;
    }

    public Builder options(Map<String, String> options) {
      this.options = options;
      return this;
    }

    /** The variables in which to look for credentials, in place of the process's own. */
    public Builder environment(Map<String, String> environment) {
      this.environment = environment;
      return this;
    }

    public Builder progress(Consumer<String> progress) {
      this.progress = progress;
      return this;
    }

    /** The settings collected so far. */
    public EngineSettings build() {
      return new EngineSettings(this);
    }
  }
}
