package org.pathmark.adapter.sparql;

import java.net.URI;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.graph.EdgeChange;

/**
 * Where SPARQL Update changes our triples.
 *
 * @param graph the IRI of their graph, or null for the default graph
 */
record UpdateTarget(URI url, @Nullable String graph) {
  /** An operation such as INSERT DATA, on lines of N-Triples. */
  String data(String verb, String triples) {
    String block = "{\n" + triples + "}";
    return verb + " DATA " + (graph == null ? block : "{ GRAPH <" + graph + "> " + block + " }");
  }

  /** A change as one request, which the standard asks a server to make atomic. */
  String request(EdgeChange change, Triples triples) {
    StringJoiner operations = new StringJoiner(" ;\n");
    if (!change.removed().isEmpty()) {
      operations.add(data("DELETE", triples.lines(change.removed())));
    }
    if (!change.added().isEmpty()) {
      operations.add(data("INSERT", triples.lines(change.added())));
    }
    return operations.toString();
  }

  /** The fields of a request that make our graph the only one that a user's own text sees. */
  String dataset() {
    return graph == null
        ? ""
        : "&"
            + Endpoint.field("default-graph-uri", graph)
            + "&"
            + Endpoint.field("named-graph-uri", graph);
  }
}
