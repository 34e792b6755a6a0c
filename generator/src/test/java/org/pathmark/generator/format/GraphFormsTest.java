package org.pathmark.generator.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;

/** Tables as public data sets write them. In the cases, a tilde ends a line and ^ is a tab. */
class GraphFormsTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text.replace('~', '\n').replace('^', '\t'), UTF_8);
  }

  private Graph read(Path path, @Nullable String columns, @Nullable String label) {
    return GraphFiles.read(path, new GraphFiles.Options(columns, label), warnings::add);
  }

  private static void assertEdges(Graph graph, String expected) throws IOException {
    assertThat(Samples.edges(graph))
        .map(edge -> String.join(" ", edge))
        .containsExactlyInAnyOrder(expected.split(", "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      quoteCharacter = '`',
      textBlock =
          """
          g.txt = 1 2~2 3 = 1 edge 2, 2 edge 3 =
          g.txt = # Directed graph~# FromNodeId^ToNodeId~1^2~2^3 = 1 edge 2, 2 edge 3 =
          g.txt = # FromNodeId ToNodeId Sign~1 2 -1~2 3 1 = 1 edge 2, 2 edge 3 = 'Sign'
          g.txt = # ToNodeId FromNodeId~1 2 = 2 edge 1 =
          g.txt = ToNodeId^# FromNodeId~1^2 = 2 edge 1 =
          g.txt = # Undirected graph: g~1 2 = 1 edge 2 = one directed edge
          g.txt = New York,Rome~Rome,Oslo~Oslo,Bern~Bern,Rome = New York edge Rome, Rome edge Oslo, Oslo edge Bern, Bern edge Rome =
          g.csv = id_1,id_2~1,2~2,3 = 1 edge 2, 2 edge 3 = skipped as a header
          g.csv = wer,wen~a,b~b,c = wer edge wen, a edge b, b edge c = if it is a header, give --header
          g.csv = Source,Target,Type~a,b,Undirected = a Undirected b = one directed edge
          g.csv = :START_ID,label,:END_ID~a,x,b = a edge b = 'label'
          g.csv = start,end,x:START_ID,y:END_ID,z:TYPE,type~1,2,a,b,p,q = a p b = 'start', 'end', 'type'
          g.csv = Target,Source,Weight~b,a,0.5 = a edge b = 'Weight'
          g.csv = a.id,b.id~1,2~2,1 = 1 edge 2, 2 edge 1 =
          g.txt = ann,30~bo,41 = ann edge 30, bo edge 41 = holds numbers
          g.txt = start next end~end next start = start next end, end next start =
          g.txt = s a o~x b y = s a o, x b y =
          g.tsv = source^node1^label^node2~web^a^p^b = a p b = 'source'
          g.csv = source,subject,predicate,object,target~web,a,p,b,all = a p b = 'source', 'target'
          g.csv = source,target,label,subject~a,b,p,hello = a p b = 'subject'
          g.csv = source,label,:START_ID,:END_ID,:TYPE~web,x,a,b,p = a p b = 'source', 'label'
          g.csv = :START_ID(Bee),:END_ID(Hive),:TYPE~1,1,in = Bee:1 in Hive:1 =
          g.csv = :START_ID(Bee),:END_ID(Hive),:TYPE~1,2,in = 1 in 2 =
          g.csv = Start Id (Bee),:END_ID（Hive）,Type~1,1,in = Bee:1 in Hive:1 =
          g.csv = bee:START_ID(Bee),:END_ID(a:b)~1,2 = Bee:1 edge a%3Ab:2 =
          bee_visits_herb_0_0.csv = Bee.id|Herb.id|on~1|1|2020-01-01 = Bee:1 visits Herb:1 = 'on'
          Bee_visits_Herb.csv = on|BeeId|HerbId~2020-01-01|1|1 = Bee:1 visits Herb:1 = 'on'
          Bee_visits_Herb.csv = id|visits_herb~1|1 = Bee:1 visits Herb:1 =
          is_part_of.facts = #a^"b~from^to = #a is_part_of "b, from is_part_of to =
          m.mtx = %%MatrixMarket matrix coordinate real general~%note~3 3 2~1 2 .5~3 1 2 = 1 edge 2, 3 edge 1 =
          m.txt = %%MatrixMarket matrix coordinate pattern symmetric~2 2 2~2 1~2 2 = 1 edge 2, 2 edge 1, 2 edge 2 =
          m.mtx = %%MatrixMarket matrix coordinate complex general~1 2 1~1 1 0 1 = row:1 edge column:1 =
          out.g = % sym unweighted~% 1 2 2~1 2 = 1 edge 2, 2 edge 1 =
          out.g = % bip positive~1 1 4 1600000000 = left:1 edge right:1 =
          train2id.txt = 2~0 1 0~1 2 1 = 0 0 1, 1 1 2 =
          g.edge = 4 3 2~0 3 1~3 2 0~2 0 0 = 0 1 3, 3 0 2, 2 0 0 =
          g.txt = 5 3 9~1 0 2~2 0 3~3 1 4 = 5 3 9, 1 0 2, 2 0 3, 3 1 4 =
          """)
  void readsEachForm(String name, String text, String edges, @Nullable String warning)
      throws IOException {
    assertEdges(read(write(name, text), null, null), edges);
    if (warning == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).singleElement().asString().contains(warning);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      nullValues = "none",
      textBlock =
          """
          a b p = source,target,label = none = a p b
          p;a;b = Label, Source, Target = none = a p b
          7,a,b,x = -,source,target,- = p = a p b
          1 2 {'w': 3}~2 3 {} = source,target,... = p = 1 p 2, 2 p 3
          userId,filmId,stars~1,1,5 = source:User,target:Film,- = none = User:1 edge Film:1
          source,target,kind~a,b,p = source,target,label = none = a p b
          Bee.id|Herb.id~1|1 = target,source = p = Herb:1 p Bee:1
          id,name,boss~1,ann,2 = source,-,target = p = 1 p 2
          1 2 knows~2 3 likes = source,label,target = none = 1 2 knows, 2 3 likes
          """)
  void takesTheUsersColumnsAndLabel(
      String text, String columns, @Nullable String label, String edges) throws IOException {
    assertEdges(read(write("g", text), columns, label), edges);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      nullValues = "none",
      quoteCharacter = '`',
      textBlock =
          """
          a p b = source,target = g:1: expected the columns source,target
          source,label,target~a,p,b = source,target = the header has 3 columns
          beeId,hiveId = none = looks like a header
          source,label,target~a,p,b~end = none = g:3: expected 3 fields
          a b = source,taget = did you mean 'target'
          a b = source,source = source is given twice
          a b = source,label = both needed
          a b = source,,target = write - for a column to skip
          1,2,5,9~2,3,1,9 = none = --columns source,target,-,-
          source,via,target~a,p,b = none = --columns source,label,target
          %%MatrixMarket matrix coordinate pattern general~2 2 3~1 2 = none = g:2: this line announces 3 rows
          %%MatrixMarket matrix coordinate pattern general~2 2 1~1 3 = none = g:3: expected an index from 1 to 2
          %%MatrixMarket matrix array real general~1 1~4 = none = g:1: this is a dense
          {"@context": {}, "@id": "a"} = none = this is JSON-LD
          [~ {"from": 1, "to": 2}~] = none = this is JSON,
          {"nodes": [], "graphs": []} = none = this is JSON other than
          format-version: 1.2~~[Term]~id: X:1 = none = this is an OBO ontology
          3 2 001~2 7~1 7 3 9~2 9 = none = this is a METIS graph
          0 1 2 3~1 2~2 3 0~3 0 1 2 4 = none = this is an adjacency list
          0 1 0 0~0 0 1 0~0 0 0 1~1 0 0 0 = none = this is an adjacency matrix
          digraph g {~a -> b~} = none = this is Graphviz DOT
          *Vertices 2~1 a~2 b = none = this is a Pajek network
          c roads~p sp 2 1~a 1 2 7 = none = this is a DIMACS graph
          version https://git-lfs.example/v1~oid sha256:0~size 9 = none = Git LFS pointer
          """)
  void refusesWithTheCause(String text, @Nullable String columns, String message) {
    assertThatThrownBy(() -> read(write("g", text), columns, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void namesBinaryFormats() throws IOException {
    String tar = "g.txt" + "\0".repeat(252) + "ustar\0";
    for (List<String> each :
        List.of(
            List.of("PAR1\25\4", "Parquet"),
            List.of("$HDT\1", "HDT"),
            List.of(tar, "tar archive"))) {
      Path file = Files.write(folder.resolve("g"), Samples.gzip(each.get(0).getBytes(ISO_8859_1)));
      assertThatThrownBy(() -> read(file, null, null)).hasMessageContaining(each.get(1));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      quoteCharacter = '`',
      textBlock =
          """
          eats.facts < a^b & is_in.facts < b^c & big.facts < a^b^c & bee.facts < a & p.dl < x = a eats b, b is_in c
          dynamic/bee_0_0.csv < id|name~1|x & dynamic/bee_knows_bee_0_0.csv < Bee.id|Bee.id~1|2 & static/bee_in_hive_1_0.csv < Bee.id|Hive.id~1|1 = Bee:1 knows Bee:2, Bee:1 in Hive:1
          Place/part-0.csv < id|name~1|x & Bee_in_City/part-0.csv < BeeId|CityId~1|1 & Place_in_Place/part-0.csv < Place1Id|Place2Id~1|2 = Bee:1 in Place:1, Place:1 in Place:2
          bees.csv < 1,x & bees_header.csv < beeId:ID,name & ties.csv < 1,2,knows & ties_header.csv < :START_ID,:END_ID,:TYPE = 1 knows 2
          schema.cypher < CREATE NODE TABLE Bee(id INT64, age INT64);~create rel table Knows (from bee to bee, since INT64); & copy.cypher < COPY Bee FROM "d/b.csv"~COPY knows FROM ["d/k.csv", "d/l.csv"] & b.csv < 1,30 & k.csv < 1,2,2020 & l.csv < x,y,z~2,1,2021 = Bee:1 Knows Bee:2, Bee:2 Knows Bee:1
          entity2id.txt < 1~a^0 & train2id.txt < 1~0 1 5 & test2id.txt < 1~1 2 5 = 0 5 1, 1 5 2
          meta.bees < name: Bees & out.bees < % asym unweighted~1 2 = 1 bees 2
          part-0 < 1 2 & part-1 < 2 3 = 1 edge 2, 2 edge 3
          test.txt < a p b & train.txt < b q c = a p b, b q c
          """)
  void readsEachKindOfFolder(String files, String edges) throws IOException {
    for (String file : files.split(" & ", -1)) {
      write(file.substring(0, file.indexOf(" < ")), file.substring(file.indexOf(" < ") + 3));
    }
    assertEdges(read(folder, null, null), edges);
  }

  @Test
  void aFolderOfRelationsIsNotMixedWithAssumedLabels() throws IOException {
    write("follows.csv", "ann,bo,x");
    write("likes.csv", "ann,tea");
    assertThatThrownBy(() -> read(folder, null, null)).hasMessageContaining("source,target,...");
    Graph graph = read(folder, "source,target,...", null);
    assertEdges(graph, "ann follows bo, ann likes tea");
    assertThat(GraphFiles.partFolder(graph)).isEmpty();
  }

  @Test
  void saysWhatWasReadAndWhatWasNotUsed() throws IOException {
    Path file = write("g.csv", "to,from,type~a,b,p~a,b,p~a,c,P.~a,c,ｐ");
    assertThat(GraphFiles.summary(read(file, null, "q")))
        .isEqualTo(
            "Read "
                + file
                + ": 3 nodes, 3 edges, 3 labels; columns target,source,label by the header");
    assertThat(String.join("\n", warnings))
        .contains("--label is not used", "'p' and 'P.' differ only", "'p' and 'ｐ' differ only");
  }
}
