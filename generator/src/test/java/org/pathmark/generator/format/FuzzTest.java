package org.pathmark.generator.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.generator.internal.graphfile.GraphFuzzing;

/** Fuzzes the readers of configurations, workloads and graphs. */
class FuzzTest {
  @TempDir Path corpus;

  @Test
  void onlyInputErrorsEscapeTheParsers() throws IOException, InterruptedException {
    seed(FuzzTarget.CONFIGURATION, Samples.text("library.xml"), Samples.text("library.yaml"));
    seed(FuzzTarget.QUERIES, Samples.text("loans.xml"), Samples.text("loans.ucrpq"));
    seed(
        FuzzTarget.GRAPH,
        Samples.text("loans.csv"),
        "# edges\n1 a 2\n\"b c\" d 3\n",
        "e_a_20b(1,2).\n",
        "1 a 2\n".repeat(GraphFuzzing.SAMPLED_LINES) + "x b 12345678\n\"y\" b 3 .\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 .5\n3 3 1\n",
        "% bip unweighted\n1 1\n",
        "3 2\n2\n1 3\n2\n",
        ",userId,b,year\n0,1,x,2020\n1,2,y,2021\n",
        "graph [ directed 1 edge [ source 1 target 2 label \"a&amp;\" ] ]",
        "{\"directed\": false, \"links\": [{\"source\": 1, \"target\": \"b\", \"data\": {}}]}",
        "<gexf><graph><edge source='1' target='2'><attvalue for='0'/></edge></graph></gexf>",
        "4 3 2\n0 3 1\n3 2 0\n2 0 0\n",
        ":START_ID(A),:END_ID(B),:TYPE\n1,1,a\n",
        "<graphml><key id='k' attr.name='label'><default>a</default></key>"
            + "<graph edgedefault='undirected'><edge source='1' target='2'><data key='k'>b</data>"
            + "</edge></graph></graphml>");
    seed((byte) (FuzzTarget.GRAPH + 3 * GraphFuzzing.AFTER_LONG_START), "1 isa 2\n");
    seedGraph("f.facts", "a\tb\n");
    seedGraph("Bee_in_Hive.csv", "on|BeeId|Hive.id\n2020-01-01|1|2\n");
    seedGraph("train2id.txt", "1\n0 1 2\n");
    seedGraph(
        "copy.cypher", "create rel table R(from A to B)\ncopy R from 'r.csv' (header=true)\n");
    JazzerRun.assertNoFinding(FuzzTarget.class, "org.pathmark.**", corpus);
  }

  private void seedGraph(String name, String text) throws IOException {
    seed((byte) (FuzzTarget.GRAPH + 3 * GraphFuzzing.GRAPH_FILES.indexOf(name)), text);
  }

  private void seed(byte kind, String... texts) throws IOException {
    for (int i = 0; i < texts.length; i++) {
      Files.writeString(corpus.resolve(kind + "-" + i), (char) kind + texts[i]);
    }
  }
}
