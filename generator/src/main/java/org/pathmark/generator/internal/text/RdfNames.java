package org.pathmark.generator.internal.text;

import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;

/** The names that RDF's IRIs and literals have as nodes and labels, in graphs and in queries. */
public final class RdfNames {
  public static final String NODE_NAMESPACE = "urn:pathmark:node:";
  public static final String LABEL_NAMESPACE = "urn:pathmark:label:";

  /** Stands in for a base that a file does not give, so that its IRIs stay as written. */
  public static final String NO_BASE = "pathmark://relative/";

  private static final Pattern ABSOLUTE = Pattern.compile("[^:/?#]*+:");

  private RdfNames() {}

  /**
   * Whether an IRI has a scheme. A colon after a slash, as in {@code wiki/Help:Index}, ends none.
   */
  public static boolean isAbsolute(String iri) {
    return ABSOLUTE.matcher(iri).lookingAt();
  }

  public static String node(String iri) {
    return name(iri, NODE_NAMESPACE);
  }

  public static String node(Literal literal) {
    return NTriplesUtil.toNTriplesString(literal);
  }

  public static String label(String iri) {
    return name(iri, LABEL_NAMESPACE);
  }

  private static String name(String iri, String namespace) {
    if (iri.startsWith(namespace)) {
      return NameEscapes.unescape(iri.substring(namespace.length()), '%').orElse(iri);
    }
    return iri.startsWith(NO_BASE) ? iri.substring(NO_BASE.length()) : iri;
  }
}
