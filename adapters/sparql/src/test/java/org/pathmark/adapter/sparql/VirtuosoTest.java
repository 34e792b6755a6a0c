package org.pathmark.adapter.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.Query;

@Tag("all-engines")
class VirtuosoTest extends EngineContract {
  @Override
  protected EngineProvider provider() {
    return new VirtuosoProvider();
  }

  /** A transitive subquery holds one union of plain paths. */
  @Override
  protected boolean mayRefuse(Query query) {
    return !query.hasNormalForm();
  }

  @Test
  void takesTheFormsOfRealLogsAndRefusesANestedStar() throws Exception {
    for (Style style : List.of(Style.PLANNED, Style.DIRECT)) {
      for (String path :
          List.of("a1.b1*", "a1{1,}", "(a1 + b1)*.c1?", "a1{1,3}", "!(a1)*", "(a1.b1-?)+")) {
        Query query = Ucrpq.parse("(?y) <- (10, " + path + ", ?y)");
        assertThat(engine().prepare(query, style).text()).isNotEmpty();
        assertAgrees(query, style);
      }
      Query nested = Ucrpq.parse("(?y) <- (10, (a1.b1*)*, ?y)");
      assertThat(engine().prepare(nested, style).execute(PATIENCE))
          .isInstanceOf(Outcome.Unsupported.class);
    }
  }

  /** Without its workaround, Virtuoso 7.2.5 miscounts or fails each of these. */
  @Test
  void avoidsVirtuososOwnFaults() throws Exception {
    assertAgrees(Ucrpq.parse("() <- (?z, b0, ?x), (?x, (c0.b0 + absent.c0), ?y), (?w, a0-, ?z)"));
    assertAgrees(Ucrpq.parse("(?x, ?y, ?z) <- (0, (c0.a0-.b0 + b0 + b0-), ?x), (?y, (a0-)*, ?z)"));
    assertAgrees(
        Ucrpq.parse(
            "(?x, ?y) <- (?x, (c0- + a0-), 1), (?x, (a0-.a0- + a0-.c0-), ?y),"
                + " (?x, (b0-.c0 + b0)*, 1), (?y, (c0.c0- + a0-), ?x)"));
    assertAgrees(Ucrpq.parse("(?x) <- (33, (a3)*, ?x)"));
    assertAgrees(
        Ucrpq.parse("(?x) <- (?u, a1-.b1-, ?v), (?u, c1- + c1-.b1-.c1, ?w), (?y, b1.c1, ?x)"));
    assertAgrees(
        Ucrpq.parse(
            "(?x, ?y, ?z) <- (?x, a1-.a1 + a1.c1- + a1-, ?w), (?w, (b1-.a1)*, ?z), (?y, a1-.c1.b1, ?x)"));
  }

  @Test
  void takesOurLimitsOnStarsAndThreads() throws Exception {
    Map<String, String> ours = server().describe().settings();
    String flags = "SELECT sys_stat('tn_max_memory'), sys_stat('enable_qp');";
    assertThat(((Virtuoso) server()).sql(flags).strip().split("\\s+", -1))
        .containsExactly(ours.get("Flags.tn_max_memory"), ours.get("Parameters.ThreadsPerQuery"));
  }

  @Test
  void rowsThatItCutsOffAreNoAnswer(@TempDir Path folder) throws Exception {
    String url = ((Virtuoso) server()).url() + "?maxrows=3";
    try (Server limited =
        new EndpointProvider().server(EngineSettings.builder("mine", folder).url(url).build())) {
      limited.start();
      assertThat(Texts.run(limited, "SELECT * { ?s ?p ?o } LIMIT 2", Result.TUPLES, PATIENCE))
          .isEqualTo(Texts.answer(2));
      assertThat(Texts.run(limited, "SELECT * { ?s ?p ?o } LIMIT 4", Result.TUPLES, PATIENCE))
          .isEqualTo(new Outcome.Failure("the server cuts its answers off at 3 rows"));
    }
    String rare =
        "SELECT ?a { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i FILTER (bif:rnd(1000000, ?a, ?d, ?g) = 0) }";
    assertThat(Texts.run(server(), rare, Result.TUPLES, Duration.ofSeconds(1)))
        .isEqualTo(new Outcome.Timeout(true));
  }

  @Test
  void isRecognisedAtAUrlWithDigestAuthentication(@TempDir Path folder) throws Exception {
    Virtuoso theirs = (Virtuoso) server();
    theirs.sql("DB.DBA.USER_CREATE('writer', 's3cretü€');\nGRANT SPARQL_UPDATE TO \"writer\";");
    var settings =
        EngineSettings.builder("mine", folder)
            .url(theirs.url() + "-auth")
            .environment(
                Map.of("PATHMARK_MINE_USER", "writer", "PATHMARK_MINE_PASSWORD", "s3cretü€"));
    var query = Ucrpq.parse("(?x, ?y) <- (?x, (a1.a1)*, ?y)");
    long before = theirs.store.countTriples(null);
    try (Engine mine = new EndpointProvider().create(settings.build())) {
      mine.start();
      var path = MemoryGraph.builder().add("u", "a1", "v").add("v", "a1", "w").build();
      assertThat(mine.load(path).edges()).isEqualTo(2);
      assertThat(mine.prepare(query).execute(PATIENCE))
          .isEqualTo(new Outcome.Answer(BigInteger.valueOf(4)));
    }
    assertThat(theirs.store.countTriples(null)).isEqualTo(before);
    assertAgrees(query);
  }
}
