package org.pathmark.generator.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/**
 * The names that labels and nodes have inside engines. Graph files and translated queries both take
 * them from here, so they match. Different names stay different.
 */
public final class EngineNames {
  /** What the IRI of a node starts with. */
  public static final String NODE_NAMESPACE = "urn:pathmark:node:";

  /** What the IRI of a label starts with. */
  public static final String LABEL_NAMESPACE = "urn:pathmark:label:";

  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private EngineNames() {}

  /** The IRI of a node, without angle brackets. */
  public static String nodeIri(String node) {
    return NODE_NAMESPACE + escape(node, '%');
  }

  /** The IRI of a label, without angle brackets. */
  public static String labelIri(String label) {
    return LABEL_NAMESPACE + escape(label, '%');
  }

  /** The binary Datalog predicate that holds a label's edges, such as {@code e_authors}. */
  public static String datalogPredicate(String label) {
    return "e_" + escape(label, '_');
  }

  /** The Neo4j relationship type of a label: letters, digits and underscores only. */
  public static String relationshipType(String label) {
    return escape(label, '_');
  }

  /** Keeps ASCII letters and digits, and writes every other byte as the mark and two hex digits. */
  private static String escape(String name, char mark) {
    StringBuilder escaped = new StringBuilder(name.length());
    for (byte b : name.getBytes(UTF_8)) {
      if (b > 0 && Character.isLetterOrDigit(b)) {
        escaped.append((char) b);
      } else {
        HEX.toHexDigits(escaped.append(mark), b);
      }
    }
    return escaped.toString();
  }
}
