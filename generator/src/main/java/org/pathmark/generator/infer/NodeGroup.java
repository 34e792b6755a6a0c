package org.pathmark.generator.infer;

/** The nodes of the given graph that become one type. */
final class NodeGroup {
  private final String declaredName;
  private final int[] nodes;

  /** The name is empty unless the graph's files gave the type. */
  NodeGroup(String declaredName, int[] nodes) {
    this.declaredName = declaredName;
    this.nodes = nodes;
  }

  /** What follows the last slash, hash or colon of an IRI. */
  static String localName(String iri) {
    String local = iri.replaceFirst("[/#:>]++$", "").replaceFirst("(?s).*[/#:]", "");
    return local.isEmpty() ? iri : local;
  }

  String declaredName() {
    return declaredName;
  }

  int[] nodes() {
    return nodes;
  }

  int size() {
    return nodes.length;
  }
}
