package org.pathmark.adapter.api;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What an engine says of itself.
 *
 * @param version its own version text
 * @param settings the settings that bear on speed and all that differ from its defaults, by name
 */
public record EngineInfo(String version, Map<String, String> settings) {
  public EngineInfo {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
  }
}
