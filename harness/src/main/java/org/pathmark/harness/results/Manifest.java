package org.pathmark.harness.results;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What was run, how and where: {@code manifest.json}.
 *
 * @param format the version of the result folder's format
 * @param pathmark the version of Pathmark
 * @param suite the suite's name
 * @param started when the run began, in ISO 8601
 * @param finished when it ended; null while it runs, and after an interruption
 * @param protocol how queries were timed
 * @param graphs the graphs, in the order in which they ran
 * @param workloads the workloads
 * @param engines the engines
 * @param machine the hardware on which the harness ran
 */
public record Manifest(
    int format,
    String pathmark,
    String suite,
    String started,
    @Nullable String finished,
    Protocol protocol,
    List<GraphEntry> graphs,
    List<WorkloadEntry> workloads,
    List<EngineEntry> engines,
    Machine machine) {
  /** The format that this version writes. It reads every earlier one. */
  public static final int FORMAT = 1;

  public Manifest {
    graphs = List.copyOf(graphs);
    workloads = List.copyOf(workloads);
    engines = List.copyOf(engines);
  }

  /** A graph, with its matching (null for a user's file) and the SHA-256 of its edges. */
  public record GraphEntry(GraphKey key, long edges, @Nullable String matching, String hash) {}

  /** A workload, with its selectivity mode (null for given queries) and its formulas' SHA-256. */
  public record WorkloadEntry(
      String scenario,
      long seed,
      String name,
      int queries,
      @Nullable String selectivity,
      String hash) {}

  /**
   * An engine.
   *
   * @param name its name in the results
   * @param kind the adapter's name for it
   * @param language the language that it speaks
   * @param asked what the suite chose for it: version, url, image, memory and settings
   * @param cold the cold mode that it really had, which is reconnect where it cannot be restarted
   * @param version its own version text; null until it has started
   * @param settings the settings that it reported
   * @param failure why it did not run everything, if so
   */
  public record EngineEntry(
      String name,
      String kind,
      String language,
      Map<String, String> asked,
      Protocol.Cold cold,
      @Nullable String version,
      Map<String, String> settings,
      @Nullable String failure) {
    public EngineEntry {
      asked = Collections.unmodifiableMap(new TreeMap<>(asked));
      settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    }

    /** This entry with what the running engine said of itself. */
    public EngineEntry started(Protocol.Cold cold, String version, Map<String, String> settings) {
      return new EngineEntry(name, kind, language, asked, cold, version, settings, failure);
    }

    /** This entry with another failure, or with none. */
    public EngineEntry withFailure(@Nullable String failure) {
      return new EngineEntry(name, kind, language, asked, cold, version, settings, failure);
    }
  }

  /** The hardware, operating system and JVM. */
  public record Machine(
      String os, String arch, String cpu, int cores, long memoryBytes, String java) {
    /** This machine. */
    public static Machine current() {
      return Hardware.describe();
    }
  }

  /** This manifest with another end and other engines. */
  public Manifest with(@Nullable String finished, List<EngineEntry> engines) {
    return new Manifest(
        format, pathmark, suite, started, finished, protocol, graphs, workloads, engines, machine);
  }
}
