package org.pathmark.generator.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.internal.text.Limits;

/** GraphML, GEXF, GML, node-link JSON, and the finer points of RDF. */
class MarkupGraphsTest {
  private static final String RDF =
      "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:x='urn:x:'>";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private List<String> read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("g"), text);
    return Samples.edges(GraphFiles.read(file, warnings::add)).stream()
        .map(edge -> String.join(" ", edge))
        .toList();
  }

  private static String graphMl(String content) {
    return "\n<?xml version='1.0'?>\n<graphml xmlns='http://graphml.graphdrawing.org/xmlns'"
        + " xmlns:y='urn:y'>"
        + content
        + "</graph></graphml>";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<graph><edge source='a' target='b' label='p'/>",
        "<key id='t' for='edge' attr.name='type'/><key id='labelE' for='edge'/><graph>"
            + "<edge source='a' target='b'><data key='t'>x</data><data key='labelE'>p</data></edge>",
        "<key id='d0' for='node' attr.name='label'/><key id='d1' for='edge' attr.name='relation'/>"
            + "<graph><node id='a'><data key='d0'>x</data></node><node id='alone'/>"
            + "<edge source='a' target='b'><data key='d1'> p </data></edge>",
        "<key id='d' attr.name='label'><default>p</default></key><graph edgedefault='undirected'>"
            + "<edge source='a' target='b' directed='true'/>",
        "<graph><node id='g'><graph><edge source='a' target='b'><data key='d'><y:PolyLineEdge>"
            + "<y:EdgeLabel>p<y:LabelModel>x</y:LabelModel></y:EdgeLabel></y:PolyLineEdge></data>"
            + "</edge></graph></node>"
      })
  void findsTheLabelWhereEachToolKeepsIt(String content) throws IOException {
    assertThat(read(graphMl(content))).containsExactly("a p b");
    assertThat(warnings).isEmpty();
  }

  @Test
  void readsUndirectedEdgesBothWaysAndPointsToKeysThatMayBeLabels() throws IOException {
    String content =
        "<key id='d' for='edge' attr.name='how' attr.type='string'/>"
            + "<graph edgedefault='undirected'><edge source='a' target='b'/>";
    assertThat(read(graphMl(content))).containsExactlyInAnyOrder("a edge b", "b edge a");
    assertThat(warnings).singleElement().asString().contains("g:3:", "'how'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<urn:x:a> <urn:x:p> \"b c\" <urn:x:g> .\n<urn:x:a> <urn:x:p> \"b c\" <urn:x:h> .",
        "@prefix x: <urn:x:> .\nx:g {\n x:a x:p 'b c' }\nx:a x:p 'b c' .",
        "GRAPH <urn:x:g> { <urn:x:a> <urn:x:p> 'b c' }"
      })
  void dropsGraphNamesWithAWarning(String text) throws IOException {
    assertThat(read(text)).containsExactly("urn:x:a urn:x:p \"b c\"");
    assertThat(warnings).singleElement().asString().contains("graph names are dropped");
  }

  @Test
  void readsRdfXmlWithItsOwnEntities() throws IOException {
    String text =
        "<!-- <b> --><!DOCTYPE rdf:RDF [<!ENTITY x 'urn:x:'>]>"
            + RDF
            + "<rdf:Description rdf:about='&x;a'><x:p><rdf:Description><x:q>b</x:q>"
            + "</rdf:Description></x:p></rdf:Description></rdf:RDF>";
    assertThat(read(text))
        .containsExactlyInAnyOrder("urn:x:a urn:x:p _:[0]", "_:[0] urn:x:q \"b\"");
  }

  @Test
  void refusesOtherFilesEndlessEntitiesAndDeepNesting() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "text");
    StringBuilder nested = new StringBuilder("<!ENTITY e0 '" + "x".repeat(50_000) + "'>");
    for (int level = 1; level <= 4; level++) {
      nested.append("<!ENTITY e" + level + " '" + ("&e" + (level - 1) + ";").repeat(20) + "'>");
    }
    assertRefused(
        "<!DOCTYPE r [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>" + RDF + "&e;</rdf:RDF>",
        "not opened");
    assertRefused("<!DOCTYPE g [" + nested + "]><graphml>&e4;</graphml>", "limit");
    assertRefused(graphMl("<graph>".repeat(Limits.GRAPH_NESTING + 1)), "limit");
    assertRefused(graphMl("<graph><hyperedge/>"), "g:3: a <hyperedge>");
    assertRefused(graphMl("<graph><edge source='a'/>"), "'target' is missing");
    assertRefused(RDF + "\n<x:a>", "g:2: not valid RDF/XML");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      nullValues = "none",
      textBlock =
          """
          Creator "x" graph [ # note\\n node [ id 1 label "]" ] edge [ source 1 target 2 label "a&amp;&#228;" graphics [ target 9 ] ] directed 1 ] => 1 a&ä 2
          graph\\n[\\n edge [source 1 target 2 value 3.5]] => 1 edge 2, 2 edge 1
          <gexf><graph><edges><edge source='a' target='b' label='p'/><edge source='b' target='c' type='directed' kind='q'/></edges></graph></gexf> => a p b, b p a, b q c
          <gexf><graph defaultedgetype='directed'><attributes class='edge'><attribute id='0' title='relation'/></attributes><edge source='a' target='b'><attvalue for='0' value='p'/></edge></graph></gexf> => a p b
          {"nodes": [{"id": 1, "links": [2]}], "links": [{"source": 1, "target": "b", "type": "p"}], "directed": false} => 1 p b, b p 1
          {"graph": {"name": "g"}, "edges": [{"target": 2, "source": 1, "attributes": {"source": "web", "label": "p"}}]} => 1 p 2
          {"elements": {"edges": [{"data": {"source": "a", "target": "b"}}]}} => a edge b
          @base <http://e/d/> . @prefix w: <../w/C:> . <#a:b> <p?x:y> w:X, <u:v/w> . => http://e/d/#a:b http://e/d/p?x:y http://e/w/C:X, http://e/d/#a:b http://e/d/p?x:y u:v/w
          <rdf:Description xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:x='u:' xml:base='http://e/' rdf:about='w/C:X' x:p='y'/> => http://e/w/C:X u:p "y"
          <w/C:X> <p> <b> . => w/C:X p b
          """)
  void readsEachKindOfDocument(String text, String edges) throws IOException {
    assertThat(read(text.replace("\\n", "\n"))).containsExactlyInAnyOrder(edges.split(", "));
    assertThat(warnings).isEmpty();
  }

  @Test
  void refusesDocumentsThatAreCutShortOrLackAnEnd() {
    assertRefused("graph [\n edge [ source 1 target 2 ]\n", "g:3: not valid GML");
    assertRefused("graph [\n edge [ source 1 ] ]", "g:2: the target is missing");
    assertRefused("graph [ " + "a [ ".repeat(Limits.GRAPH_NESTING), "limit");
    assertRefused("{\"links\": [\n{\"source\": 1, \"target\": 2}", "g:2: not valid JSON");
    assertRefused("{\"links\": [{\"source\": [0, 1], \"target\": 2}]}", "neither a string nor");
    assertRefused("<gexf><edge source='a'/></gexf>", "'target' is missing");
  }

  @Test
  void aLanguageTagIsTheSameInAnyLetterCase() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("g.nt"), "<u:a> <u:p> \"x\"@de-AT .\n<u:b> <u:p> \"x\"@DE-at .\n");
    Graph graph = GraphFiles.read(file, warnings::add);
    assertThat(graph.nodeCount()).isEqualTo(3);
    assertThat(graph.nodeName(graph.nodeId("\"x\"@de-at").orElseThrow())).isEqualTo("\"x\"@de-AT");
  }

  private void assertRefused(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
