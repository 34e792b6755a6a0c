package org.pathmark.generator.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.Optional;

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

  /** The name that was escaped to this text, if any name is. */
  static Optional<String> unescape(String text, char mark) {
    if (text.indexOf(mark) < 0) {
      return Optional.of(text);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int i = 0;
    while (i < text.length()) {
      boolean escaped =
          text.charAt(i) == mark
              && i + 2 < text.length()
              && HexFormat.isHexDigit(text.charAt(i + 1))
              && HexFormat.isHexDigit(text.charAt(i + 2));
      bytes.write(escaped ? HexFormat.fromHexDigits(text, i + 1, i + 3) : text.charAt(i));
      i += escaped ? 3 : 1;
    }
    return Optional.of(bytes.toString(UTF_8)).filter(name -> escape(name, mark).equals(text));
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
