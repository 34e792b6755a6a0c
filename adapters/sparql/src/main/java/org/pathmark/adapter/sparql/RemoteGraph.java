package org.pathmark.adapter.sparql;

import java.net.URI;
import java.util.UUID;
import org.apache.http.client.methods.HttpDelete;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.generator.format.EngineNames;

/**
 * The graph on a user's server that holds our triples: a named graph that we made up or, if the
 * user says so, the default graph. Nothing here touches a triple that is not ours.
 */
final class RemoteGraph {
  private static final int STORE_BATCH = 50_000;

  /** Virtuoso compiles an update into SQL, and refuses one that grows too long. */
  private static final int UPDATE_BATCH = 500;

  private static final String IS_OURS =
      "STRSTARTS(STR(?p), \"" + EngineNames.LABEL_NAMESPACE + "\")";

  private final String engine;
  private final RemoteSettings remote;
  private final Service store;
  private final @Nullable String name;

  RemoteGraph(String engine, RemoteSettings remote, Service store) {
    this.engine = engine;
    this.remote = remote;
    this.store = store;
    this.name = remote.usesDefaultGraph() ? null : "urn:pathmark:graph:" + UUID.randomUUID();
  }

  /** Its IRI, or null for the default graph. */
  @Nullable String name() {
    return name;
  }

  String description() {
    return name == null ? "Pathmark's triples in the default graph" : "the graph <" + name + ">";
  }

  int batchSize() {
    return remote.graphStore() == null ? UPDATE_BATCH : STORE_BATCH;
  }

  /**
   * Refuses a server on which our data would mix with other data.
   *
   * @param replaced whether the load replaces the triples that an earlier one left
   */
  void requireSeparate(boolean replaced) throws EngineException {
    if (name != null) {
      tryOneTriple(name);
      return;
    }
    long others = store.countSolutions("?s ?p ?o" + (replaced ? " FILTER(!" + IS_OURS + ")" : ""));
    if (others != 0) {
      throw new EngineException(
          "the default graph of %s must be empty, and holds %s triples; nothing was written"
              .formatted(engine, others));
    }
  }

  /**
   * Tries one triple first, by the route that the load will take. On a server that mixes graphs up,
   * dropping ours might drop more.
   */
  private void tryOneTriple(String graph) throws EngineException {
    String refusal = engine + " does not keep a named graph apart from its other data";
    String wayOut = "; a server without named graphs needs the setting graph: default";
    String probe = "<%1$s> <%1$s> <%1$s> .\n".formatted(graph);
    try {
      if (store.countTriples(graph) != 0) {
        throw new EngineException(refusal + "; nothing was written");
      }
      insert(probe);
    } catch (EngineException e) {
      int status = store.endpoint().status();
      boolean understood = status == 200 || status == 400 || status == 500 || status == 501;
      throw understood ? new EngineException(e.getMessage() + wayOut, e) : e;
    }
    try {
      if (store.countTriples(graph) != 1 || store.countTriples(graph + ":other") != 0) {
        throw new EngineException(refusal + ", or its queries do not see what is loaded" + wayOut);
      }
    } catch (EngineException e) {
      try {
        update(store.endpoint(), data("DELETE", probe));
      } catch (EngineException left) {
        throw new EngineException(
            e.getMessage() + "; a triple about <" + graph + "> is left", left);
      }
      throw e;
    }
    try {
      drop(store.endpoint(), graph);
    } catch (EngineException e) {
      throw new EngineException("cannot drop " + description() + ": " + e.getMessage(), e);
    }
  }

  void insert(String triples) throws EngineException {
    URI graphStore = remote.graphStore();
    if (graphStore == null) {
      update(store.endpoint(), data("INSERT", triples));
    } else {
      store.endpoint().post(within(graphStore), Triples.entity(triples));
    }
  }

  /** Removes what was loaded of these edges. */
  void remove(Endpoint endpoint, Triples edges) throws EngineException {
    if (name != null) {
      drop(endpoint, name);
      return;
    }
    // Someone else may have written to the default graph since it was found empty.
    try {
      update(endpoint, "DELETE { ?s ?p ?o } WHERE { ?s ?p ?o FILTER(" + IS_OURS + ") }");
    } catch (EngineException e) {
      // Some servers know only the updates that list their triples.
      edges.inBatches(UPDATE_BATCH, lines -> update(endpoint, data("DELETE", lines)));
    }
  }

  private void drop(Endpoint endpoint, String graph) throws EngineException {
    URI graphStore = remote.graphStore();
    if (graphStore == null) {
      update(endpoint, "DROP SILENT GRAPH <" + graph + ">");
    } else if (!endpoint
        .select("SELECT * { GRAPH <" + graph + "> { ?s ?p ?o } } LIMIT 1")
        .isEmpty()) {
      // Deleting a graph that holds nothing is an error in this protocol.
      endpoint.send(new HttpDelete(within(graphStore)));
    }
  }

  UpdateTarget updates() {
    return new UpdateTarget(remote.update(store.product()), name);
  }

  private String data(String verb, String triples) {
    return updates().data(verb, triples);
  }

  private void update(Endpoint endpoint, String text) throws EngineException {
    endpoint.post(remote.update(store.product()), "update", text);
  }

  private URI within(URI graphStore) {
    return Endpoint.with(graphStore, name == null ? "default" : Endpoint.field("graph", name));
  }
}
