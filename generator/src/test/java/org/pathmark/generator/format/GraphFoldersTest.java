package org.pathmark.generator.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pathmark.generator.format.TableCases.assertEdges;
import static org.pathmark.generator.format.TableCases.options;
import static org.pathmark.generator.format.TableCases.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;

/** Every file of a folder is read, passed over for a reason that is given, or refused. */
class GraphFoldersTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      nullValues = "none",
      textBlock =
          """
          edges.csv < source,target,type\\nx,y,p & nodes.csv < name,age,town\\nx,3,Aby\\ny,4,Bro => x p y => as nodes: 'nodes.csv'
          ties.csv < source,target,type\\nx,y,p & bees.csv < bee,age,town\\nx,3,Aby\\ny,4,Bro => x p y => as nodes: 'bees.csv'
          ties.csv < source,target\\nx,y & bees.csv < x:ID,source,target\\nx,web,all => x ties y => as nodes: 'bees.csv'
          g.content < 1 0 1 x & g.e < 1 2 & g.v < 1 7\\n2 8 => 1 g 2 => as nodes: 'g.content', 'g.v'
          train.txt < a p b & entity2id.txt < a 0\\nb 1 => a p b => as nodes: 'entity2id.txt'
          LIKES.csv < :START_ID,:END_ID,type\\na,b,much & n.csv < id:ID\\na => a LIKES b => as nodes: 'n.csv'
          a.csv < source,target\\nx,y & b.csv < y,x\\nx,z => x a y, y b x, x b z => labels from file names
          e1.csv < source,target,label\\nx,y,p & e2.csv < y,z,q => x p y, y q z => by the header
          g.txt < a p b & run.py < x & .keep < x & g.json < {} => a p b => as hidden: '.keep'; passed over as notes or code: 'run.py'; passed over as XML or JSON
          part-0 < a p b & more.txt < b p c & _SUCCESS < x => a p b => as files beside the parts: 'more.txt'
          label=p/part-0.csv < a,b & label=q%2Fr/day=1/part-0.csv < b,c => a p b, b q/r c => 2 labels
          RELEASE_v1.txt < A set of ferries & raw/edge.csv < 0,1 & raw/num-edge-list.csv < 1 & raw/edge-feat.csv < 5,6 & split/train.csv < 0,0 => 0 edge 1 => as OGB's other data: 'split', 'edge-feat.csv'
          raw/triplet-type-list.csv < bee,in,hive & raw/relations/bee___in___hive/edge.csv < 0,0 => bee:0 in hive:0 => as in OGB
          schema.cypher < CREATE REL TABLE GROUP r(FROM A TO A, FROM A TO B) & copy.cypher < COPY r_A_B FROM 'r.csv' & r.csv < 1,1 => A:1 r B:1 => by the Kuzu scripts
          a.ttl < <s> <p> _:n . & b.nt < <u:t> <u:p> _:n .\\n_:n <u:p> _:m . => s p _:n, u:t u:p _:n[2], _:n[2] u:p _:m => 5 nodes
          schema.cypher < CREATE NODE TABLE `P q`(id STRING);\\nCREATE REL TABLE `lives; in`(FROM `P q` TO `P q`);\\nCREATE REL TABLE größer(FROM `P q` TO `P q`) & copy.cypher < /* COPY x */ COPY `lives; in` FROM "old/a/e.csv" (header=true, delim='|', escape='\\'); COPY größer\\n  FROM 'b/*.csv'; // end & a/e.csv < u|v\\na,1|b & b/e.csv < b,c & spare.csv < 1,2 => P q:a,1 lives; in P q:b, P q:b größer P q:c => as not named in copy.cypher: 'spare.csv'
          """)
  void accountsForEachFile(String files, String edges, String summary) throws IOException {
    write(folder, files);
    Graph graph = GraphFiles.read(folder, warnings::add);
    assertEdges(graph, edges);
    assertThat(GraphFiles.summary(graph)).contains(summary);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      nullValues = "none",
      textBlock =
          """
          a.csv < source,target,label\\nx,y,p & b.csv < y,x,p\\ny,z,q => b.csv:1: this has no header, and that of 'a.csv' is not
          edges.txt < 1 2\\n2 3 & groups.txt < 1 1\\n2 1\\n3 2 => groups.txt:1: no two rows start alike
          g.edges < from to\\n1 2 & g.groups < 1 1\\n2 1 => g.groups:1: no two rows start alike
          raw/edge.csv < 0,1 & raw/num-edge-list.csv < 1\\n1 => holds many graphs
          README < x & g.xml < x => no graph file; passed over as notes or code: 'README'
          schema.cypher < CREATE NODE TABLE P(id STRING); CREATE REL TABLE r(FROM P TO P); & r.csv < a,b & copy.cypher < COPY r FROM "r.csv";\\nMATCH (a), (b) CREATE (a)-[:r]->(b); => copy.cypher:2: the statement 'MATCH
          schema.cypher < CREATE NODE TABLE P(id STRING); CREATE REL TABLE r(FROM P TO P); & r.csv < a,b & copy.cypher < COPY r FROM (LOAD FROM "r.csv" RETURN *); => do not come from a file
          schema.cypher < CREATE NODE TABLE P(id STRING); CREATE REL TABLE r(FROM P TO P); & r.csv < a,b & copy.cypher < COPY r FROM "r.csv" (skip=2); => SKIP
          schema.cypher < CREATE NODE TABLE P(id STRING); CREATE REL TABLE r(FROM P TO P); & r.csv < a,b & copy.cypher < COPY r FROM "s.csv"; => copy.cypher:1: the folder has no file 's.csv'
          schema.cypher < CREATE NODE TABLE P(id STRING); CREATE REL TABLE r(FROM P TO P); & r.csv < a,b & copy.cypher < COPY P FROM "r.csv"; => no statement loads a table of edges
          """)
  void refusesWithTheCause(String files, String message) throws IOException {
    write(folder, files);
    assertThatThrownBy(() -> GraphFiles.read(folder, warnings::add))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aStatedHeaderIsNotSoughtInEveryPart() throws IOException {
    write(folder, "part-0 < u,v\\na,b & part-1 < b,c & part-2 < u,v\\nc,d");
    for (String flags : List.of("--header", "--columns source=u,target=v")) {
      assertEdges(
          GraphFiles.read(folder, options(flags), warnings::add), "a edge b, b edge c, c edge d");
    }
  }

  @Test
  void namesAStatementThatItPassesOver() throws IOException {
    write(
        folder,
        "schema.cypher < CREATE NODE TABLE P(id STRING); CREATE REL TABLE r(FROM P TO P); & r.csv < a,b & copy.cypher < CALL threads=2;\\nCOPY r FROM 'r.csv'");
    assertEdges(GraphFiles.read(folder, warnings::add), "P:a r P:b");
    assertThat(warnings).singleElement().asString().contains("copy.cypher:1: passed over", "CALL");
  }
}
