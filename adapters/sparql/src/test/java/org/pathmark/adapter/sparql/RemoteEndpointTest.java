package org.pathmark.adapter.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.query.BindingSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.MemoryGraph;

/** A server whose other data, in its default graph and a named one, looks like ours. */
@Tag("all-engines")
class RemoteEndpointTest extends EngineContract {
  @TempDir static Path home;
  private Fuseki theirs;
  private List<BindingSet> before;

  /**
   * At a URL it makes the same engine as {@link EndpointProvider}, which the contract would skip.
   */
  @Override
  protected EngineProvider provider() {
    return new FusekiProvider();
  }

  @Override
  protected void configure(EngineSettings.Builder settings) throws Exception {
    theirs = new Fuseki(EngineSettings.builder("theirs", home).build(), Fuseki.BULK_FROM_EDGES);
    theirs.start();
    theirs.open();
    String triples =
        "<urn:pathmark:node:9> :a1 <urn:pathmark:node:1000000> ; :absent <urn:pathmark:node:0> .";
    String insert = "INSERT DATA { %1$s GRAPH <urn:theirs> { %1$s } }".formatted(triples);
    theirs.store.endpoint().post(theirs.url(), "update", Terms.PREFIX + insert);
    before = contents();
    settings.url(theirs.url() + "/sparql");
  }

  @Test
  void aSecondGraphByTheGraphStoreProtocolIsKeptApart(@TempDir Path folder) throws Exception {
    var settings =
        EngineSettings.builder("mine", folder)
            .url(theirs.url() + "/sparql")
            .options(Map.of("graph-store", theirs.url() + "/data"));
    var query = Ucrpq.parse("(?x, ?y) <- (?x, (a1.a1)*, ?y)");
    try (Engine second = new EndpointProvider().create(settings.build())) {
      second.start();
      var path = MemoryGraph.builder().add("u", "a1", "v").add("v", "a1", "w").build();
      assertThat(second.load(path).edges()).isEqualTo(2);
      assertThat(second.prepare(query).execute(PATIENCE))
          .isEqualTo(new Outcome.Answer(BigInteger.valueOf(4)));
    }
    assertAgrees(query);
  }

  @AfterAll
  void leavesTheServerAsItWas() throws Exception {
    try {
      engine().close();
      assertThat(contents()).hasSize(4).containsExactlyInAnyOrderElementsOf(before);
    } finally {
      theirs.close();
    }
  }

  private List<BindingSet> contents() throws EngineException {
    return theirs
        .store
        .endpoint()
        .select("SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }");
  }
}
