package org.pathmark.harness.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.report.Environment;
import org.pathmark.harness.results.Manifest;

/** What differed between two runs of an engine, and so may explain a change in its times. */
public final class Differences {
  private Differences() {}

  /**
   * A phrase such as "engine version: 17.6 → 18.1" for each difference in the run's tag, the
   * engine's version, style and settings, the machine, the protocol and Pathmark's version.
   */
  public static List<String> between(
      Manifest before, Manifest.EngineEntry old, Manifest after, Manifest.EngineEntry now) {
    List<String> found = new ArrayList<>();
    add(found, "tag", before.tag(), after.tag());
    add(found, "engine version", old.version(), now.version());
    add(found, "style", old.style().label(), now.style().label());
    Map<String, String> oldSettings = settings(old);
    Map<String, String> newSettings = settings(now);
    TreeSet<String> keys = new TreeSet<>(oldSettings.keySet());
    keys.addAll(newSettings.keySet());
    keys.forEach(key -> add(found, key, oldSettings.get(key), newSettings.get(key)));
    add(
        found,
        "machine",
        Environment.describe(before.machine()),
        Environment.describe(after.machine()));
    add(
        found,
        "protocol",
        Environment.describe(before.protocol()),
        Environment.describe(after.protocol()));
    add(found, "returns", returns(before), returns(after));
    add(found, "Pathmark", before.pathmark(), after.pathmark());
    return found;
  }

  private static String returns(Manifest run) {
    return run.protocol().returns().name().toLowerCase(Locale.ROOT);
  }

  /** What the engine reported, or else what it was asked for. */
  private static Map<String, String> settings(Manifest.EngineEntry engine) {
    Map<String, String> all = new HashMap<>();
    engine.asked().forEach((key, value) -> all.put(key.replaceFirst("^settings\\.", ""), value));
    all.putAll(engine.settings());
    return all;
  }

  private static void add(
      List<String> found, String what, @Nullable String before, @Nullable String after) {
    if (!Objects.equals(before, after)) {
      found.add(
          what
              + ": "
              + Objects.requireNonNullElse(before, "not set")
              + " → "
              + Objects.requireNonNullElse(after, "not set"));
    }
  }
}
