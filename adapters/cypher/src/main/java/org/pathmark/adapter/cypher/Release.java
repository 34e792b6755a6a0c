package org.pathmark.adapter.cypher;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathmark.adapter.api.EngineException;

/** A release of Neo4j. After 5.26 they are numbered by year and month. */
record Release(int major, int minor) {
  private static final Pattern NUMBERS = Pattern.compile("(\\d{1,4})\\.(\\d{1,4})\\b.*");

  /** Reads a version, and refuses one that cannot run our queries. */
  static Release supported(String version) throws EngineException {
    Matcher numbers = NUMBERS.matcher(version);
    if (!numbers.matches()) {
      throw new EngineException(
          "'" + version + "' is not a Neo4j version; write one such as " + Installation.VERSION);
    }
    var release =
        new Release(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)));
    if (release.major < 5 || (release.major == 5 && release.minor < 23)) {
      throw new EngineException(
          "Neo4j " + version + " is too old: the queries need CALL (x) { … }, new in 5.23");
    }
    return release;
  }

  /** Whether its packages make Cypher 25 the language of a new database. */
  boolean shipsCypher25() {
    return major > 2026 || (major == 2026 && minor >= 2);
  }

  /** Whether it announces itself on the local network unless it is told not to. */
  boolean broadcasts() {
    return major > 2026 || (major == 2026 && minor >= 5);
  }
}
