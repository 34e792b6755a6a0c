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
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Limits;

/** GraphML and the syntaxes of RDF beyond N-Triples and Turtle. */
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

  private void assertRefused(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
