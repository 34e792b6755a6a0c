package org.pathmark.adapter.sparql;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.NodeName;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.own.Naming;
import org.pathmark.adapter.api.own.SetUp;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.format.RdfTerms;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;

/** Texts for a graph that has its own IRIs and literals. */
final class OwnSparql {
  private static final Pattern OUR_IRI =
      Pattern.compile(
          "<(?:"
              + Pattern.quote(EngineNames.NODE_NAMESPACE)
              + "(\\d+)|("
              + Pattern.quote(EngineNames.LABEL_NAMESPACE)
              + "[^>]+))>");

  private OwnSparql() {}

  /** The value of a parameter as a term, in which nothing can end it early. */
  static String term(Object value) {
    return value instanceof NodeName node ? RdfTerms.node(node.name()) : RdfTerms.literal(value);
  }

  /** A text with its values in it, since the protocol cannot bind them. */
  static String fill(String text, Map<String, Object> parameters) {
    return TextSyntax.SPARQL.replace(
        text, parameters.keySet(), name -> term(requireNonNull(parameters.get(name))));
  }

  /** One of our texts with the graph's own names. */
  static Translation byName(Translation.Text text, Naming naming) {
    if (naming.hasProperties()
        && naming.query().rules().stream().anyMatch(OwnSparql::wouldMatchProperties)) {
      return new Translation.Unsupported(
          "in RDF, a negated step or an empty path would also match the nodes' properties");
    }
    String named =
        OUR_IRI
            .matcher(text.text())
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        found.group(1) != null
                            ? naming.reference().apply(Long.parseLong(found.group(1)))
                            : "<" + RdfTerms.labelIri(RdfTerms.name(found.group(2))) + ">"));
    return new Translation.Text(named, text.notes());
  }

  private static boolean wouldMatchProperties(Rule rule) {
    Set<Term> onAnEdge = new HashSet<>();
    for (Conjunct conjunct : rule.body()) {
      if (!conjunct.path().matchesEmptyPath()) {
        onAnEdge.addAll(List.of(conjunct.source(), conjunct.target()));
      }
    }
    return rule.body().stream()
        .anyMatch(
            conjunct ->
                negates(conjunct.path())
                    || Stream.of(conjunct.source(), conjunct.target())
                        .allMatch(end -> end instanceof Term.Variable && !onAnEdge.contains(end)));
  }

  private static boolean negates(PathExpression path) {
    return path instanceof PathExpression.Negated
        || path.children().stream().anyMatch(OwnSparql::negates);
  }

  /** Runs a set-up, whose one step is an update. */
  static void setUp(SetUp setUp, Endpoint at, URI updates) throws EngineException {
    setUp.run(dir(setUp), update -> at.post(updates, "update", update));
  }

  /** The set-up's folder as it stands in an IRI. */
  static String dir(SetUp setUp) {
    return setUp.folder().toUri().getRawPath().replaceFirst("/$", "");
  }
}
