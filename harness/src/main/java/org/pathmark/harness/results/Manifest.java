package org.pathmark.harness.results;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Style;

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
 * @param timing the edition of the translations and of the way of timing; see {@link #TIMING}
 * @param tag what the user called this run, such as a commit
 * @param faults the crashes and failed calls, in any phase, after which an engine was brought back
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
    Machine machine,
    int timing,
    @Nullable String tag,
    List<Fault> faults) {
  /** The format that this version writes. It reads every earlier one. */
  public static final int FORMAT = 1;

  /**
   * The edition of this version's translations and way of timing. It rises whenever the same engine
   * would get other times for the same query and protocol. The first release's was 1.
   */
  public static final int TIMING = 3;

  public Manifest {
    // The first release wrote no such key.
    timing = Math.max(1, timing);
    graphs = List.copyOf(graphs);
    workloads = List.copyOf(workloads);
    engines = List.copyOf(engines);
    faults = List.copyOf(Objects.requireNonNullElse(faults, List.of()));
  }

  /** The manifest of a run without faults. */
  public Manifest(
      int format,
      String pathmark,
      String suite,
      String started,
      @Nullable String finished,
      Protocol protocol,
      List<GraphEntry> graphs,
      List<WorkloadEntry> workloads,
      List<EngineEntry> engines,
      Machine machine,
      int timing,
      @Nullable String tag) {
    this(
        format, pathmark, suite, started, finished, protocol, graphs, workloads, engines, machine,
        timing, tag, List.of());
  }

  /** The manifest of a run that was timed as the first release did. */
  public Manifest(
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
    this(
        format, pathmark, suite, started, finished, protocol, graphs, workloads, engines, machine,
        1, null);
  }

  /** A crash or a failed call of an engine, in a phase such as the warm-up. */
  public record Fault(String engine, GraphKey graph, String phase, String message) {}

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
   * An engine in one style.
   *
   * @param name its name in the results
   * @param kind the adapter's name for it
   * @param language the language that it speaks
   * @param asked what the suite chose for it: version, url, image, memory and settings
   * @param cold the cold mode that it really had, which is reconnect where it cannot be restarted
   * @param version its own version text; null until it has started
   * @param settings the settings that it reported
   * @param failure why it did not run everything, if so
   * @param style who ordered the joins of its queries
   * @param directOf where an engine ran in several styles and this entry is the direct or the own
   *     one, the name of the first, whose load and process it shared
   * @param translation where its texts came from; engines with the same one would share a mistake
   *     in it. The first release did not record it
   */
  public record EngineEntry(
      String name,
      String kind,
      String language,
      Map<String, String> asked,
      Protocol.Cold cold,
      @Nullable String version,
      Map<String, String> settings,
      @Nullable String failure,
      Style style,
      @Nullable String directOf,
      @Nullable String translation) {
    public EngineEntry {
      // The first release wrote no such key.
      style = Objects.requireNonNullElse(style, Style.PLANNED);
      asked = Collections.unmodifiableMap(new TreeMap<>(asked));
      settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    }

    /** An engine in the planned style. */
    public EngineEntry(
        String name,
        String kind,
        String language,
        Map<String, String> asked,
        Protocol.Cold cold,
        @Nullable String version,
        Map<String, String> settings,
        @Nullable String failure) {
      this(
          name, kind, language, asked, cold, version, settings, failure, Style.PLANNED, null, null);
    }

    /** The name of the engine itself, which both of its styles have in common. */
    public String engine() {
      return Objects.requireNonNullElse(directOf, name);
    }

    /** This entry with what the running engine said of itself. */
    public EngineEntry started(Protocol.Cold cold, String version, Map<String, String> settings) {
      return new EngineEntry(
          name,
          kind,
          language,
          asked,
          cold,
          version,
          settings,
          failure,
          style,
          directOf,
          translation);
    }

    /** This entry with another failure, or with none. */
    public EngineEntry withFailure(@Nullable String failure) {
      return new EngineEntry(
          name,
          kind,
          language,
          asked,
          cold,
          version,
          settings,
          failure,
          style,
          directOf,
          translation);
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
    return with(finished, engines, faults);
  }

  /** The same with other faults. */
  public Manifest with(@Nullable String finished, List<EngineEntry> engines, List<Fault> faults) {
    return new Manifest(
        format, pathmark, suite, started, finished, protocol, graphs, workloads, engines, machine,
        timing, tag, faults);
  }

  /** A sentence for the user on each engine's faults in each phase. */
  public List<String> faultSentences() {
    Map<List<String>, List<Fault>> groups =
        faults.stream()
            .collect(
                groupingBy(
                    one -> List.of(one.engine(), one.phase()), LinkedHashMap::new, toList()));
    List<String> sentences = new ArrayList<>();
    for (List<Fault> group : groups.values()) {
      Fault first = group.get(0);
      sentences.add(
          "%s failed %s in the %s, %son %s at %s nodes: %s"
              .formatted(
                  first.engine(),
                  group.size() == 1 ? "once" : group.size() + " times",
                  first.phase(),
                  group.size() == 1 ? "" : "first ",
                  first.graph().scenario(),
                  first.graph().nodes(),
                  first.message()));
    }
    return sentences;
  }

  /**
   * Why the same engine may have other times in this run than in another, as sentences for the
   * user: other translations, a warm-up in only one of them, or another style.
   */
  public List<String> timingDifferences(Manifest other) {
    List<String> differences = new ArrayList<>();
    if (timing != other.timing) {
      differences.add(
          "Pathmark "
              + pathmark
              + " and "
              + other.pathmark
              + " translate queries differently, so a change in time may not be the engine's.");
    }
    if (protocol.warmsUp() != other.protocol.warmsUp()) {
      differences.add(
          "Only the run begun at "
              + (protocol.warmsUp() ? started : other.started)
              + " warmed its engines up, which shortens warm times, most of all on a JVM;"
              + " --warm-up 0 times as the other did.");
    }
    boolean oneEach = engines.size() == 1 && other.engines.size() == 1;
    for (EngineEntry own : engines) {
      for (EngineEntry theirs : other.engines) {
        if ((oneEach || own.name().equals(theirs.name())) && own.style() != theirs.style()) {
          differences.add(
              own.name()
                  + " ran in the "
                  + own.style().label()
                  + " style in one run, and "
                  + theirs.name()
                  + " in the "
                  + theirs.style().label()
                  + " style in the other.");
        }
      }
    }
    return differences;
  }
}
