package org.pathmark.adapter.cypher;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.generator.InputException;

/**
 * The flags of Neo4j's JVM. The server itself ignores the settings behind them: they are read by
 * the launcher in Neo4j's packages, whose work this class does.
 */
final class JvmFlags {
  private static final String ADDITIONAL = "server.jvm.additional";
  private static final String INITIAL_HEAP = "server.memory.heap.initial_size";
  private static final String MOST_HEAP = "server.memory.heap.max_size";

  /** The launcher's other settings. */
  private static final String NOT_APPLIED = "server\\.(logs\\.gc\\..*|windows_service_name)";

  private static final String G1 = "-XX:+UseG1GC";

  /** What Neo4j needs in order to reach into the JDK. */
  private static final List<String> ACCESS =
      List.of(
          "--add-opens=java.base/java.nio=ALL-UNNAMED",
          "--add-opens=java.base/java.io=ALL-UNNAMED",
          "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
          "--enable-native-access=ALL-UNNAMED");

  /** The other flags in the neo4j.conf of Neo4j 5.26's own packages. */
  private static final List<String> SHIPPED =
      List.of(
          G1,
          "-XX:-OmitStackTraceInFastThrow",
          "-XX:+AlwaysPreTouch",
          "-XX:+UnlockExperimentalVMOptions",
          "-XX:+TrustFinalNonStaticFields",
          "-XX:+DisableExplicitGC",
          "-Djdk.nio.maxCachedBufferSize=1024",
          "-Dio.netty.tryReflectionSetAccessible=true",
          "-Djdk.tls.ephemeralDHKeySize=2048",
          "-Djdk.tls.rejectClientInitiatedRenegotiation=true",
          "-XX:FlightRecorderOptions=stackdepth=256",
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:+DebugNonSafepoints",
          "-Dlog4j2.disable.jmx=true",
          "-Dlog4j.layout.jsonTemplate.maxStringLength=32768");

  /** What the packages of current releases add, as far as it bears on queries. */
  private static final List<String> SHIPPED_LATER =
      List.of(
          "-Dio.netty.leakDetection.level=DISABLED",
          "--add-opens=java.base/java.util.concurrent=ALL-UNNAMED");

  private static final Pattern SIZE =
      Pattern.compile("(\\d{1,13}(?:\\.\\d+)?) *(?:([kmg])i?)?b?", Pattern.CASE_INSENSITIVE);

  private final EngineSettings settings;
  private final long mostHeap;
  private final List<String> initialHeap;
  private final List<String> additional = new ArrayList<>(SHIPPED);

  /** Refuses the settings that would be recorded without being in force. */
  JvmFlags(EngineSettings settings) {
    this.settings = settings;
    Map<String, String> options = settings.options();
    for (String name : options.keySet()) {
      if (name.matches(NOT_APPLIED)) {
        throw refusal(name, "only Neo4j's launcher reads it; put JVM flags in " + ADDITIONAL);
      }
    }
    mostHeap = bytes(MOST_HEAP, settings.memory() / 4096 * 3072);
    long initial = bytes(INITIAL_HEAP, 0);
    if (initial > mostHeap) {
      throw refusal(INITIAL_HEAP, "it exceeds " + MOST_HEAP + ", which is " + mostHeap + " bytes");
    }
    initialHeap = initial == 0 ? List.of() : List.of("-Xms" + initial / 1024 + "k");
    additional.addAll(ACCESS);
    if (settings.version().filter(version -> version.matches("\\d{4}\\..*")).isPresent()) {
      additional.addAll(SHIPPED_LATER);
    }
    String own = options.getOrDefault(ADDITIONAL, "").strip();
    if (!own.isEmpty()) {
      List.of(own.split("\\s+")).forEach(this::add);
    }
  }

  private void add(String flag) {
    if (!flag.matches("-[^\"']+") || flag.matches("-(cp|classpath|-class-path.*|jar)")) {
      throw refusal(ADDITIONAL, "write JVM options apart by spaces, without quotes or class path");
    }
    if (flag.matches("-Xm[sx].*|-XX:(Max|Initial)(HeapSize|RAM).*")) {
      throw refusal(ADDITIONAL, "size the heap with " + MOST_HEAP + " and " + INITIAL_HEAP);
    }
    if (flag.matches("-Dcom\\.sun\\.management\\..*|-(agentlib:|Xrun)jdwp.*")) {
      throw refusal(ADDITIONAL, "remote management and debugging would open a port");
    }
    if (flag.matches("-XX:\\+Use(Serial|Parallel|Z|Shenandoah|Epsilon)GC")) {
      // A JVM does not start with two collectors.
      additional.remove(G1);
    }
    additional.add(flag);
  }

  /** The flags of the server. The user's come last, and so overrule the shipped ones. */
  List<String> ofServer() {
    List<String> flags = common();
    flags.addAll(initialHeap);
    flags.addAll(additional);
    return flags;
  }

  /**
   * The flags of the offline importer.
   *
   * @param brief whether the import takes seconds, which is less than Java's optimizing compiler
   *     needs to earn back its own work
   */
  List<String> ofImporter(boolean brief) {
    List<String> flags = common();
    flags.addAll(ACCESS);
    flags.addAll(List.of("-XX:+UseParallelGC", "-XX:TieredStopAtLevel=" + (brief ? 1 : 4)));
    return flags;
  }

  /** The settings that say the same as the server's flags. */
  Map<String, String> asSettings() {
    return Map.of(MOST_HEAP, Long.toString(mostHeap), ADDITIONAL, String.join(" ", additional));
  }

  private List<String> common() {
    return new ArrayList<>(
        List.of(
            "-Xmx" + mostHeap / 1024 + "k",
            "-XX:+ExitOnOutOfMemoryError",
            "-Dfile.encoding=UTF-8",
            "-Djava.io.tmpdir=" + settings.directory().toAbsolutePath()));
  }

  /** Reads a size in Neo4j's notation, which allows more than the JVM's. */
  private long bytes(String name, long otherwise) {
    String value = settings.options().get(name);
    if (value == null) {
      return otherwise;
    }
    Matcher size = SIZE.matcher(value.strip());
    if (!size.matches()) {
      throw refusal(name, "write a size such as 512m or 2GiB");
    }
    String unit = size.group(2);
    int shift = unit == null ? 0 : 10 * (1 + "kmg".indexOf(unit.toLowerCase(Locale.ROOT)));
    return (long) (Double.parseDouble(size.group(1)) * (1L << shift));
  }

  private InputException refusal(String name, String reason) {
    return new InputException(
        settings.name() + ": the setting '" + name + "' cannot be applied: " + reason);
  }
}
