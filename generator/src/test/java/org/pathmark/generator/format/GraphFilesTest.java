package org.pathmark.generator.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Limits;

class GraphFilesTest {
  private static final Set<List<String>> EDGES =
      Set.of(List.of("ann", "knows", "bo"), List.of("bo", "likes", "tea"));

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Set<List<String>> read(String name, String text) throws IOException {
    return Samples.edges(
        GraphFiles.read(Files.writeString(folder.resolve(name), text), warnings::add));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ann knows bo\nbo likes tea\nann knows bo",
        "# a graph\n% of two\n  ann   knows\tbo  # friends\n\n// next\n\"bo\" likes tea .\n",
        "ann\tknows\tbo\nbo\t\tlikes\ttea\nann knows bo\n",
        "ann,knows,bo\nbo,likes,tea\n",
        "ann, knows, bo\nbo, likes, tea\n",
        "ann;knows;bo;;\n;;;;\n\"bo\" ; \"likes\";tea;;\n",
        "sep=;\nann;knows;bo\nbo;likes;tea\n",
        "sep=;\nsource;label;target\nann;knows;bo\nbo;likes;tea\n",
        "Target,SOURCE,Label\nbo,ann,knows\nTarget,SOURCE,Label\ntea,bo,likes\n",
        "subject\tobject\tpredicate\nann\tbo\tknows\nbo\ttea\tlikes\n",
        "from to type\nann bo knows\nbo tea likes\n",
        "# src dst label\nann bo knows\nbo tea likes\n",
        "source_id|target_id|edge type\nann|bo|knows\nbo|tea|likes\n",
        ":START_ID(Person),:END_ID(Person),:TYPE\nann,bo,knows\nbo,tea,likes\n",
        "<ann> <knows> <bo> .\n<bo> <likes> <tea> .\n",
        "% facts\nknows(ann, bo).\nlikes(\"bo\",tea).\n"
      })
  void everyFormGivesTheSameEdges(String text) throws IOException {
    assertThat(read("graph.txt", text)).isEqualTo(EDGES);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Who knows whom/source,label,target/ann,knows,bo/bo,likes,tea|g:1: skipped as a title",
        "Friends, exported, today/,,/source,label,target/ann,knows,bo/bo,likes,tea|g:1: skipped as a title",
        "Friends;;/ann;knows;bo/bo;likes;tea|g:1: skipped as a title",
        "Source,Target,Type,Label/ann,bo,Directed,knows/bo,tea,Directed,likes|not read: 'Type'",
        "ann knows bo/#tag likes bo/bo likes tea|g:2: lines that start with # are comments"
      })
  void whatIsLeftOutIsNamed(String text, String warning) throws IOException {
    assertThat(read("g", text.replace('/', '\n'))).isEqualTo(EDGES);
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "wer,was,wen/x,a,y/y,a,z|if it is a header",
        "ann bo knows/bo tea likes|--columns source,target,label",
        "1,a,2.0/2,a,3.0|reformatted number",
        "# nothing|no edges"
      })
  void aDoubtfulReadingGetsAWarning(String text, String warning) throws IOException {
    read("g", text.replace('/', '\n'));
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a b c/a b|g:2: expected source, label and target separated by spaces, but found 2",
        "1 2/2 3/2 3 4/3 4|g:3: expected source and target",
        "1 2 knows/2 3 likes|--columns source,target,label",
        "a,b,c/a,b,c,d|g:2: expected source, label and target separated by commas, but found 4",
        "source,label,target/a,,c|g:2: the label is missing",
        "source,lable,target/a,b,c|g:1: this looks like a header, but no column is named 'label'",
        "a,b,c/a,b,\"c/d,e,f|g:2: a quotation mark is not closed",
        "New York,near,Jersey City|by commas or by spaces",
        "id,type/1,a|g:1: this is a table of nodes",
        "<a> <b> <c> ./<a> <b> c:d .|g:2: not valid Turtle",
        "e_a(1,2)./e_a(1).|g:2: expected one fact"
      })
  void faultsNameTheirLineAndCause(String text, String message) {
    assertThatThrownBy(() -> read("g", text.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void namesStayAsWritten() throws IOException {
    assertThat(read("loans.csv", Samples.text("loans.csv") + "\" a\nb\",Borrows,007\n"))
        .containsExactlyInAnyOrder(
            List.of("Zoë B", "borrows", "Emma, vol. 1"),
            List.of("Emma, vol. 1", "kept:at", "café"),
            List.of("=1+1", "borrows", "The \"Best\" Book"),
            List.of(" a\nb", "Borrows", "007"));
    assertThat(read("g.csv", "New York,near,Jersey City"))
        .containsExactly(List.of("New York", "near", "Jersey City"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain",
        "two words",
        "\"q\"",
        "#tag",
        "%",
        "a\\b",
        "a\nb",
        "a,b",
        "a,b,c",
        "a;b;c",
        "é😀",
        "."
      })
  void anyNameIsATokenOfAnEdgeList(String name) throws IOException {
    String token = GraphFiles.token(name);
    assertThat(read("g", "1 " + token + " 2\n")).containsExactly(List.of("1", name, "2"));
    assertThat(read("g", "1 a 2\n1 b 2\n" + token + " a " + token + "\n"))
        .contains(List.of(name, "a", name));
  }

  @Test
  void readsRdfTerms() throws IOException {
    String turtle =
        """
        @prefix : <urn:x:> .
        :ann :knows _:b, [ :age 7 ] ;
          :name "Ann"@en .
        """;
    assertThat(read("g.txt", turtle))
        .containsExactlyInAnyOrder(
            List.of("urn:x:ann", "urn:x:knows", "_:b"),
            List.of("urn:x:ann", "urn:x:knows", "_:[0]"),
            List.of("_:[0]", "urn:x:age", "\"7\"^^<http://www.w3.org/2001/XMLSchema#integer>"),
            List.of("urn:x:ann", "urn:x:name", "\"Ann\"@en"));
    String triples =
        IntStream.range(0, 5000)
            .mapToObj(i -> "<urn:" + i + "> <urn:p> \"a b\" .\n")
            .collect(Collectors.joining());
    assertThat(read("g.nt", triples))
        .hasSize(5000)
        .contains(List.of("urn:4999", "urn:p", "\"a b\""));
  }

  @Test
  void readsAFolderOfParts() throws IOException {
    Files.writeString(folder.resolve("part-00000.csv"), "source,target,label\nann,bo,knows\n");
    Files.write(
        folder.resolve("part-00001.csv.gz"), Samples.gzip("bo,tea,likes\n".getBytes(UTF_8)));
    Files.writeString(folder.resolve("part-00002.csv"), "");
    Files.writeString(folder.resolve(".part-00000.csv.crc"), "\0");
    Files.writeString(folder.resolve("_SUCCESS"), "");
    assertThat(Samples.edges(GraphFiles.read(folder, warnings::add))).isEqualTo(EDGES);
    assertThat(warnings).isEmpty();
    Files.delete(folder.resolve("_SUCCESS"));
    assertThat(GraphFiles.partFolder(GraphFiles.read(folder, warnings::add))).contains(folder);
    assertThat(warnings).singleElement().asString().contains("parts may be missing");
    Files.createDirectory(folder.resolve("_temporary"));
    assertThatThrownBy(() -> GraphFiles.read(folder, warnings::add))
        .hasMessageContaining("has not finished");
  }

  @Test
  void refusesInputPastTheLimits() {
    assertThatThrownBy(() -> read("g", "x".repeat(Limits.LINE_LENGTH + 1)))
        .hasMessageContaining("g:1: too many characters");
    assertThatThrownBy(() -> read("g.ttl", "<a> <b> " + "(\n".repeat(100_000)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nesting");
  }
}
