package org.pathmark.generator.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;
import org.junit.jupiter.api.Test;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.internal.text.XmlElement;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.reference.Evaluator;

/** Runs the W3C's tests of property paths from their manifest, and compares the rows themselves. */
class W3cPropertyPathTest {
  private static final Path SUITE =
      Path.of(System.getProperty("pathmark.root"), "../shared/w3c/property-path");
  private static final String MANIFEST =
      "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
  private static final String QUERY = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#";

  private enum Outcome {
    SAME_ANSWERS,
    REFUSED,
    EMPTY_PATH_ON_ABSENT_CONSTANT
  }

  @Test
  void eachGivesThePublishedAnswersOrIsRefusedOrDiffersByAnAbsentConstant() throws IOException {
    assumeTrue(Files.exists(SUITE), "no shared folder");
    Model manifest;
    try (InputStream in = Files.newInputStream(SUITE.resolve("manifest.ttl"))) {
      manifest = Rio.parse(in, "file:///", RDFFormat.TURTLE);
    }
    Map<Outcome, List<String>> tests = new EnumMap<>(Outcome.class);
    for (Resource test : manifest.filter(null, Values.iri(MANIFEST, "action"), null).subjects()) {
      tests
          .computeIfAbsent(run(manifest, test), unused -> new ArrayList<>())
          .add(((IRI) test).getLocalName());
    }
    // docs/queries.md gives these numbers.
    assertThat(tests.get(Outcome.SAME_ANSWERS)).hasSize(24);
    assertThat(tests.get(Outcome.REFUSED))
        .containsExactlyInAnyOrder("pp06", "pp07", "pp34", "pp35", "values_and_path");
    assertThat(tests.get(Outcome.EMPTY_PATH_ON_ABSENT_CONSTANT)).hasSize(4);
  }

  private static Outcome run(Model manifest, Resource test) throws IOException {
    Resource action = (Resource) property(manifest, test, MANIFEST + "action");
    Query query;
    try {
      Path file = file(property(manifest, action, QUERY + "query"));
      query = QueryFiles.read(file, warning -> {}).queries().get(0).query();
    } catch (InputException refused) {
      assertThat(refused)
          .hasMessageFindingMatch("(GRAPH|FILTER|VALUES) (is|are) not supported|is a parameter");
      return Outcome.REFUSED;
    }
    Graph graph = GraphFiles.read(file(property(manifest, action, QUERY + "data")), warning -> {});
    Evaluator evaluator = Evaluator.of(graph);
    Set<Map<String, String>> published = rows(file(property(manifest, test, MANIFEST + "result")));
    Set<Map<String, String>> missing = new HashSet<>(published);
    missing.removeIf(row -> evaluator.count(fixed(query, row)).orElseThrow().signum() > 0);
    assertThat(evaluator.count(query))
        .as(test.stringValue())
        .contains(BigInteger.valueOf(published.size() - missing.size()));
    for (Map<String, String> row : missing) {
      Conjunct only = query.rules().get(0).body().get(0);
      assertThat(only.path().matchesEmptyPath()).isTrue();
      assertThat(row.values())
          .as(test.stringValue())
          .singleElement()
          .matches(node -> graph.nodeId(node).isEmpty())
          .matches(node -> List.of(only.source(), only.target()).contains(new Term.Constant(node)));
    }
    return missing.isEmpty() ? Outcome.SAME_ANSWERS : Outcome.EMPTY_PATH_ON_ABSENT_CONSTANT;
  }

  /** The query with each head variable tied to its value in the row. */
  private static Query fixed(Query query, Map<String, String> row) {
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : query.rules()) {
      assertThat(rule.head()).hasSize(row.size());
      List<Conjunct> body = new ArrayList<>(rule.body());
      for (Term.Variable variable : rule.head()) {
        Term value = new Term.Constant(row.get(variable.name()));
        body.add(new Conjunct(variable, PathExpression.empty(), value));
      }
      rules.add(new Rule(rule.head(), body));
    }
    return new Query(rules);
  }

  /** The distinct rows of a result file. A true {@code ASK} has one row without columns. */
  private static Set<Map<String, String>> rows(Path file) throws IOException {
    XmlElement root = XmlElement.parse(file.toString(), Files.readString(file));
    Set<Map<String, String>> rows = new HashSet<>();
    if (root.all("boolean").stream().anyMatch(answer -> answer.text().equals("true"))) {
      rows.add(Map.of());
    }
    for (XmlElement results : root.all("results")) {
      for (XmlElement result : results.children()) {
        Map<String, String> row = new HashMap<>();
        for (XmlElement binding : result.children()) {
          XmlElement value = binding.children().get(0);
          row.put(
              binding.requireAttribute("name", name -> name),
              value.is("uri")
                  ? value.text()
                  : NTriplesUtil.toNTriplesString(Values.literal(value.text())));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  private static Value property(Model manifest, Resource subject, String property) {
    return Models.getProperty(manifest, subject, Values.iri(property)).orElseThrow();
  }

  private static Path file(Value iri) {
    return SUITE.resolve(((IRI) iri).getLocalName());
  }
}
