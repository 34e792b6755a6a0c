package org.pathmark.generator.format;

import org.pathmark.generator.internal.text.NameEscapes;
import org.pathmark.generator.internal.text.RdfNames;

/**
 * The names that labels and nodes have inside engines. Graph files and translated queries both take
 * them from here, so they match. Different names stay different.
 */
public final class EngineNames {
  /** What the IRI of a node starts with. */
  public static final String NODE_NAMESPACE = RdfNames.NODE_NAMESPACE;

  /** What the IRI of a label starts with. */
  public static final String LABEL_NAMESPACE = RdfNames.LABEL_NAMESPACE;

  private EngineNames() {}

  /** The IRI of a node, without angle brackets. */
  public static String nodeIri(String node) {
    return NODE_NAMESPACE + NameEscapes.escape(node, '%');
  }

  /** The IRI of a label, without angle brackets. */
  public static String labelIri(String label) {
    return LABEL_NAMESPACE + NameEscapes.escape(label, '%');
  }

  /** The binary Datalog predicate that holds a label's edges, such as {@code e_authors}. */
  public static String datalogPredicate(String label) {
    return "e_" + NameEscapes.escape(label, '_');
  }

  /** The Neo4j relationship type of a label: letters, digits and underscores only. */
  public static String relationshipType(String label) {
    return NameEscapes.escape(label, '_');
  }
}
