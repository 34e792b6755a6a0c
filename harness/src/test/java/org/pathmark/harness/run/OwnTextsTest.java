package org.pathmark.harness.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.sql.PostgresProvider;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.QueryResult.Check;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Status;

/** A user's own texts, on the real engines. */
class OwnTextsTest {
  private static final Path EXAMPLE =
      Path.of(System.getProperty("pathmark.root"), "workloads", "packages");

  @TempDir Path folder;
  private int runs;

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private Cli run(String command, String engines, Object... more) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                command,
                "--texts",
                folder.resolve("it's"),
                "--engines",
                engines,
                "--warm-up=0",
                "--out",
                folder.resolve("out" + ++runs)));
    words.addAll(
        command.equals("run")
            ? List.of("--cold=reconnect")
            : List.of("--duration=1s", "--clients=2"));
    words.addAll(List.of(more));
    return Cli.run(words.toArray());
  }

  private QueryResult result(String engine, String query) throws IOException {
    Results results = Results.read(folder.resolve("out" + runs));
    return results.queries().stream()
        .filter(
            one ->
                one.task().engine().equals(engine)
                    && query.equals(results.savedQuery(one.task().query()).name()))
        .findFirst()
        .orElseThrow();
  }

  /** Names and values that would break out of any text into which they were pasted. */
  private Path awkwardGraph() throws IOException {
    write(
        "g/edges.csv",
        "source,label,target\no'neil,knows,\"say \"\"hi\"\"\"\n\"say \"\"hi\"\"\",knows,ü\\:$x\nü\\:$x,knows,17\n17,likes,o'neil\n");
    write(
        "g/nodes.csv",
        "id,born,score,order,ok\no'neil,2001-02-03,0.1,1,true\n17,1999-12-31,2.5,,false\nü\\:$x,,,3,\n");
    write("it's/reach.ucrpq", "(?y) <- ($who, knows+, ?y)\n");
    write("it's/reach.params.csv", "who\no'neil\nü\\:$x\n17\n");
    write(
        "it's/reach.sql",
        """
        -- :nobody, and a ? for the driver
        WITH RECURSIVE r(id) AS (SELECT e.target FROM edge e JOIN node n ON n.id = e.source WHERE n.name = :who AND label = 'knows'
          UNION SELECT target FROM edge JOIN r ON source = r.id WHERE label = 'knows' AND ':x' <> $$:y$$)
        SELECT name::text FROM r JOIN node USING (id); /* :nor this */
        """);
    write(
        "it's/born.sql",
        "SELECT name, born, score, ok FROM node WHERE born < :before AND score > :least");
    write("it's/born.params.csv", "before,least\n2000-01-01,0.5\n2002-01-01,0.01\n");
    return folder.resolve("g");
  }

  @Test
  void eachAnswerIsCheckedByTheStrongestSource() throws IOException {
    Path graph = awkwardGraph();
    write("it's/swapped.ucrpq", "(?x, ?y) <- (?x, knows, ?y)\n");
    write(
        "it's/swapped.sql",
        "SELECT t.name, s.name FROM edge JOIN node s ON s.id = source JOIN node t ON t.id = target WHERE label = 'knows'");
    write("it's/counted.ucrpq", "(?x, ?y) <- (?x, knows, ?y)\n");
    write("it's/counted.sql", "SELECT count(*) AS count FROM edge WHERE label = 'knows'");
    write(
        "it's/listed.sql",
        "SELECT ARRAY[1, 2], NULL, '', TIMESTAMP '2020-01-02 03:04:05', \"order\" FROM node WHERE name = 'o''neil'");
    write(
        "it's/listed.expected.csv", "a,b,c,d,e\n\"[1, 2]\",,\"\",2020-01-02T04:04:05+01:00,1.0\n");
    write("it's/differs.sql", "SELECT 1 LIMIT 1");
    write("it's/differs.duckdb.sql", "SELECT 2 LIMIT 1");
    write("it's/alone.postgres.sql", "SELECT '{\"a\": 1}'::jsonb ? 'a'");
    write("it's/broken.sql", "SELECT name\nFROM node WHERE name = :who AND nmae = 1");
    write("it's/broken.params.csv", "who\n17\n");
    write("it's/writes.postgres.sql", "DELETE FROM edge RETURNING 1");

    Cli cli = run("run", "postgres,duckdb", "--graph", graph);

    assertThat(cli.status()).as(cli.err()).isEqualTo(1);
    for (String engine : List.of("postgres+own", "duckdb+own")) {
      assertThat(
              List.of(
                  result(engine, "reach"),
                  result(engine, "counted"),
                  result(engine, "listed"),
                  result(engine, "born")))
          .as(cli.out())
          .extracting(QueryResult::status, QueryResult::checked)
          .containsExactly(
              tuple(Status.OK, Check.EVALUATOR),
              tuple(Status.OK, Check.EVALUATOR),
              tuple(Status.OK, Check.EXPECTED),
              tuple(Status.OK, Check.ENGINES));
      assertThat(result(engine, "swapped").status()).isEqualTo(Status.WRONG);
      assertThat(result(engine, "swapped").message()).contains("the right number of wrong rows");
      assertThat(result(engine, "differs").status()).isEqualTo(Status.WRONG);
      assertThat(result(engine, "broken").message()).contains("broken.sql", "nmae");
    }
    assertThat(result("duckdb+own", "differs").message())
        .contains("only postgres+own has (1)", "ties");
    assertThat(result("postgres+own", "broken").message()).contains("line 2, column 33");
    assertThat(result("postgres+own", "writes").message()).contains("read-only");
    assertThat(result("postgres+own", "alone"))
        .extracting(QueryResult::status, QueryResult::checked)
        .containsExactly(Status.OK, Check.NONE);
    assertThat(result("postgres", "reach").status()).isEqualTo(Status.OK);
    assertThat(folder.resolve("out1/pathmark-texts/reach.postgres.sql"))
        .content()
        .contains("name = :who");
  }

  @Test
  @Tag("all-engines")
  void everyLanguageSeesTheSameNamesAndProperties() throws IOException {
    Path graph = awkwardGraph();
    write(
        "it's/reach.cypher",
        "MATCH (:Node {name: $who})-[:knows*1..9]->(y:Node) WHERE '$no' <> '' RETURN DISTINCT y.name // $nor");
    write(
        "it's/reach.rq", "SELECT DISTINCT $y { %who% <urn:pathmark:label:knows>+ $y } # %nobody%");
    write(
        "it's/reach.gremlin",
        "g.V().has('name', who).repeat(out('knows')).emit().dedup().values('name')");
    write(
        "it's/born.cypher",
        "MATCH (n:Node) WHERE n.born < $before AND n.score > $least RETURN n.name, n.born, n.score, n.ok");
    write(
        "it's/born.rq",
        "PREFIX : <urn:pathmark:property:> SELECT ?n ?b ?s ?ok { ?n :born ?b; :score ?s; :ok ?ok FILTER (?b < $before && ?s > $least) }");
    write(
        "it's/born.gremlin",
        "g.V().has('born', lt(before)).has('score', gt(least)).project('n', 'b', 's', 'o').by('name').by('born').by('score').by('ok')");
    write("it's/list.sql", "SELECT ARRAY['a', 'b']");
    write("it's/list.cypher", "RETURN ['a', 'b']");
    write("it's/writes.neo4j.cypher", "CREATE (:Node) RETURN 1");
    List<String> engines = List.of("postgres", "neo4j", "kuzu", "fuseki", "rdf4j", "tinkergraph");

    Cli cli =
        run(
            "run",
            String.join(",", engines),
            "--graph",
            graph,
            "--style=planned",
            "--repetitions=3");

    for (String engine : engines) {
      assertThat(
              List.of(
                  result(engine, "reach"),
                  result(engine + "+own", "reach"),
                  result(engine + "+own", "born")))
          .as(cli.out())
          .extracting(QueryResult::status)
          .containsOnly(Status.OK);
    }
    assertThat(result("kuzu+own", "list").status()).isEqualTo(Status.OK);
    assertThat(result("neo4j+own", "writes").message()).containsIgnoringCase("read access mode");
  }

  @Test
  void aSetUpLoadsTheUsersOwnSchema() throws IOException {
    write("it's/person.csv", "id,name\n1,ann\n2,\"b;b\"\n");
    write(
        "it's/setup.sql",
        "CREATE TABLE person (id bigint PRIMARY KEY, name text); -- one; two\nCOPY person FROM '${dir}/person.csv' (FORMAT csv, HEADER);");
    write("it's/names.sql", "SELECT name FROM person");
    write("it's/names.expected.csv", "name\nb;b\nann\n");

    Cli cli = run("run", "postgres,duckdb");
    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(result("duckdb+own", "names").checked()).isEqualTo(Check.EXPECTED);

    assertThat(run("traffic", "postgres", "--updates=1").err())
        .contains("would not reach what your set-up makes");
    assertThat(run("traffic", "postgres").status()).isZero();
    write("it's/names.expected.csv", "name\nbob\nann\n");
    assertThat(run("traffic", "postgres").status()).isOne();

    write("it's/person.csv", "id,name\n1,ann\nx,bob\n");
    Cli failed = run("run", "postgres");
    assertThat(failed.status()).isEqualTo(3);
    assertThat(failed.out() + failed.err()).contains("setup.sql:2", "line 3");
  }

  @Test
  void trafficChecksOwnTextsBesideUpdates() throws IOException {
    for (String name :
        List.of("pulls-in.sql", "pulls-in.ucrpq", "own-conflicts.sql", "own-conflicts.ucrpq")) {
      write("it's/" + name, Files.readString(EXAMPLE.resolve("queries").resolve(name)));
    }
    Cli cli = run("traffic", "postgres", "--graph", EXAMPLE.resolve("graph"), "--updates=20");
    assertThat(cli.status()).as(cli.out() + cli.err()).isZero();
    assertThat(folder.resolve("out1/traffic.csv"))
        .content()
        .containsPattern("postgres\\+own,2,,pulls-in,(\\d+),\\1,0,0,0,");

    write("it's/differs.sql", "SELECT 1");
    write("it's/differs.duckdb.sql", "SELECT 2");
    Cli two = run("traffic", "postgres,duckdb", "--graph", EXAMPLE.resolve("graph"));
    assertThat(two.status()).isOne();
    assertThat(two.out())
        .contains(
            "its rows differ from those of duckdb+own",
            "its rows differ from those of postgres+own");
  }

  @Test
  void badInputIsFoundBeforeAnythingIsTimed() throws IOException {
    Path graph = awkwardGraph();
    Map<String, String> causes = new LinkedHashMap<>();
    causes.put("whom\n17\n", "reach.params.csv:1: there is no column who");
    causes.put("who\n17\nnobody\n", "reach.params.csv:3: the graph has no node named 'nobody'");
    for (Map.Entry<String, String> each : causes.entrySet()) {
      write("it's/reach.params.csv", each.getKey());
      Cli cli = run("run", "postgres", "--graph", graph, "--dry-run");
      assertThat(cli.status()).isEqualTo(2);
      assertThat(cli.err()).contains(each.getValue());
    }
    write("it's/reach.params.csv", "who\n17\n");
    write("it's/slip.sql", "SELECT 1 FROM edge WHERE label = 'knowz'");
    assertThat(run("run", "postgres", "--graph", graph, "--dry-run").err())
        .contains("slip.sql: the graph has no edge labelled knowz");
    write("it's/born.params.csv", "before:date,least\nsoon,1\n");
    assertThat(run("run", "postgres", "--graph", graph).err())
        .contains("born.params.csv:2: 'soon' in the column before is no date");
    assertThat(
            Cli.run("run", "--graph", graph, "--queries", folder.resolve("it's/reach.sql")).err())
        .contains("--texts");
  }

  @Test
  void onAUsersServerASetUpStaysInOurSchema(@TempDir Path home) throws Exception {
    write("hba", "host all all 127.0.0.1/32 trust\n");
    // Naming the port makes the adapter report the one that it chose.
    Map<String, String> options =
        Map.of("hba_file", folder.resolve("hba").toString(), "port", "reported");
    assertThat(folder.toFile().setExecutable(true, false)).isTrue();
    try (Engine server =
        new PostgresProvider()
            .create(EngineSettings.builder("own", home).options(options).build())) {
      server.start();
      String url =
          "jdbc:postgresql://127.0.0.1:"
              + server.describe().settings().get("port")
              + "/postgres?user=postgres";
      try (Connection connection = DriverManager.getConnection(url);
          Statement sql = connection.createStatement()) {
        sql.execute("CREATE TABLE public.theirs AS SELECT 7 AS n");
        write("it's/q.sql", "SELECT n FROM theirs");
        write("it's/q.expected.csv", "n\n7\n");
        assertThat(run("run", "db=" + url).status()).isZero();

        for (String slip :
            List.of(
                "DELETE FROM public.theirs", "DELETE FROM theirs", "DROP SCHEMA public CASCADE")) {
          write("it's/setup.sql", slip);
          assertThat(run("run", "db=" + url).status()).as(slip).isEqualTo(3);
        }
        write("it's/setup.sql", "CREATE TABLE ours AS SELECT 1 AS n");
        assertThat(run("run", "db=" + url).status()).isZero();
        write("it's/setup.sql", "CREATE TABLE ours AS SELECT * FROM public.theirs");
        assertThat(run("run", "db=" + url, "--allow-setup").status()).isZero();

        try (ResultSet left =
            sql.executeQuery(
                "SELECT (SELECT n FROM theirs), count(*) FROM pg_namespace WHERE nspname LIKE 'pathmark%'")) {
          assertThat(left.next()).isTrue();
          assertThat(List.of(left.getInt(1), left.getInt(2))).containsExactly(7, 0);
        }
      }
    }
  }
}
