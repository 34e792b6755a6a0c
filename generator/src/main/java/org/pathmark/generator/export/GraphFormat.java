package org.pathmark.generator.export;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The text formats of a generated graph. Their names match those in the translated queries. */
public enum GraphFormat {
  /** gMark's {@code source label target}. */
  EDGES,

  /** RDF, with the edges only. */
  NTRIPLES(".nt"),

  /** RFC 4180, for a table {@code edge(source, label, target)}, with a second file of nodes. */
  CSV(".csv"),

  /** The relationships and, in a second file, the nodes for {@code neo4j-admin database import}. */
  NEO4J,

  /** One binary predicate for each label, and the rules that define {@code node(X)}. */
  DATALOG(".lp", ".dl");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> extensions;

  GraphFormat(String... extensions) {
    this.extensions = List.of(extensions);
  }

  /** The format of that name, in any letter case and with or without a hyphen. */
  public static Optional<GraphFormat> named(String word) {
    for (GraphFormat format : values()) {
      if (format.name().equalsIgnoreCase(word.replace("-", ""))) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** The format that a file's extension suggests, {@code .gz} aside, or else {@link #EDGES}. */
  public static GraphFormat ofFile(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    for (GraphFormat format : values()) {
      for (String extension : format.extensions) {
        if (lower.endsWith(extension) || lower.endsWith(extension + ".gz")) {
          return format;
        }
      }
    }
    return EDGES;
  }

  /** Whether the nodes go in a file of their own. */
  public boolean hasNodeFile() {
    return this == CSV || this == NEO4J;
  }

  /** The name on the command line. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
