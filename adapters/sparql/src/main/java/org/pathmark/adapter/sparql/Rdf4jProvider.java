package org.pathmark.adapter.sparql;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.NodeParameters;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.embedded.EngineLibrary;
import org.pathmark.adapter.api.own.Naming;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.query.Query;

/** Eclipse RDF4J with its LMDB store, in a child JVM. */
public final class Rdf4jProvider implements ServerProvider {
  private static final EngineLibrary LIBRARY =
      new EngineLibrary(
          Rdf4jDatabase.class,
          List.of("org.eclipse.rdf4j:rdf4j-sail-lmdb", "org.eclipse.rdf4j:rdf4j-repository-sail"),
          "5.2.0",
          EngineLibrary.Storage.MAPPED_FILES,
          List.of(Rdf4jDatabase.INDEXES));

  @Override
  public String name() {
    return "rdf4j";
  }

  @Override
  public String language() {
    return SparqlTranslator.LANGUAGE;
  }

  @Override
  public Optional<String> loadFailure(Consumer<String> progress) throws EngineException {
    return LIBRARY.loadFailure(progress);
  }

  @Override
  public boolean takesTexts() {
    return true;
  }

  @Override
  public Server server(EngineSettings settings) {
    return LIBRARY.server(settings, (graph, statistics) -> dialect(statistics));
  }

  /** The texts that a server of RDF4J's gets, with variables to bind in place of the nodes. */
  private static Dialect dialect(LabelStatistics statistics) {
    Dialect withIris = new SparqlTranslator(new Rdf4jDialect(), null).dialect(statistics);
    return new Dialect() {
      @Override
      public Translation translate(Query query, Result result, Style style) {
        NodeParameters named = NodeParameters.of(query);
        Translation translation = withIris.translate(named.query(), result, style);
        return translation instanceof Translation.Text text ? bound(text, named) : translation;
      }

      @Override
      public Map<String, Translation.Text> idioms(Query query, Result result) {
        NodeParameters named = NodeParameters.of(query);
        Map<String, Translation.Text> idioms =
            new LinkedHashMap<>(withIris.idioms(named.query(), result));
        idioms.replaceAll((name, text) -> bound(text, named));
        return idioms;
      }

      @Override
      public Optional<Translation> byName(Translation.Text text, Naming naming) {
        String unbound =
            TextSyntax.SPARQL.replace(
                text.text(),
                text.parameters().keySet(),
                name -> "<" + EngineNames.NODE_NAMESPACE + text.parameters().get(name) + ">");
        return withIris.byName(new Translation.Text(unbound, text.notes()), naming);
      }
    };
  }

  private static Translation.Text bound(Translation.Text written, NodeParameters named) {
    String text = written.text();
    Map<String, Object> values = new LinkedHashMap<>();
    for (Map.Entry<String, Object> node : named.values().entrySet()) {
      // A parameter is a variable, so it needs a name that none of the text's own has.
      String name = "given_" + node.getKey();
      values.put(name, node.getValue());
      // No label holds this, since labels are percent-encoded.
      text = text.replace("<" + EngineNames.nodeIri(node.getKey()) + ">", "$" + name);
    }
    return new Translation.Text(text, written.notes(), values);
  }
}
