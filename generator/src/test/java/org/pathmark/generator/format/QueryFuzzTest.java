package org.pathmark.generator.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.generator.internal.queryfile.QuerySources;

/** Fuzzes the readers of paths, SPARQL and logs. */
class QueryFuzzTest {
  private static final List<String> SEEDS =
      List.of(
          "@name q (?x) <- (?x, a.(b- + c?)*.a{1,3}.!(a + b-)+, ?y) | (n, (a{2,})-, ?x)",
          "PREFIX : <>\nSELECT DISTINCT ?x { ?x :a/(^:b|a)* [ !(:a|^:b)+ 'v'@en, 1.5 ] ; :b? () }",
          "BASE <x:/> ASK { { ?x <a> _:y } UNION { ?x <b> (1 \"\\u0041\"^^<t>) } ?x <a> true }",
          "SELECT (COUNT(*) AS ?n) { SELECT DISTINCT * { ?x <a>+ ?y } ORDER BY ?x }",
          "1,<n> (<a>)* ?x1\n2,?x1 <a> ?x2 . OPTIONAL { ?x2 ?p ?x3 }\n3,ASK { ?x <a> ?x }");

  @TempDir Path corpus;

  @Test
  void onlyInputErrorsEscapeAndWhatIsReadSurvivesWriting() throws Exception {
    for (int i = 0; i < SEEDS.size(); i++) {
      assertThat(
              new QuerySources(true, Set.of(), warning -> {})
                  .parse("f", "f", SEEDS.get(i))
                  .queries())
          .isNotEmpty();
      Files.writeString(corpus.resolve("seed-" + i), SEEDS.get(i));
    }
    JazzerRun.assertNoFinding(QueryFuzzTarget.class, "org.pathmark.generator.internal.**", corpus);
  }
}
