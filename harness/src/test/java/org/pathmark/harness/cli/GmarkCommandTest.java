package org.pathmark.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.QueryFiles;

/**
 * The commands that stand in for the original gMark: {@code gmark}, {@code translate}, {@code
 * convert}.
 */
class GmarkCommandTest {
  private static final String ORCHARD =
      """
      <generator>
        <graph><nodes>200</nodes></graph>
        <predicates><size>2</size><alias symbol="0">bears</alias><alias symbol="1">growsIn</alias></predicates>
        <types>
          <size>3</size>
          <alias type="0">tree</alias><proportion type="0">0.25</proportion>
          <alias type="1">fruit</alias><proportion type="1">0.75</proportion>
          <alias type="2">field</alias><fixed type="2">5</fixed>
        </types>
        <schema>
          <source type="0">
            <target type="2" symbol="1" multiplicity="1">
              <indistribution type="zipfian"><alpha>2.5</alpha></indistribution>
            </target>
            <target type="1" symbol="0">
              <outdistribution type="uniform"><min>4</min><max>4</max></outdistribution>
            </target>
          </source>
        </schema>
        <workload id="7" size="6">
          <size><conjuncts min="1" max="2"/><disjuncts min="1" max="2"/><length min="1" max="3"/></size>
          <multiplicity star="0.3"/>
          <arity min="2" max="2"/>
          <selectivity constant="1" linear="1" quadratic="1"/>
          <type chain="1" star="1" cycle="1" starchain="1"/>
        </workload>
      </generator>
      """;

  @TempDir Path folder;

  private Cli gmark(String xml, String name, Object... more) throws IOException {
    Path configuration = Files.writeString(folder.resolve("orchard.xml"), xml);
    Path out = folder.resolve(name);
    Stream<Object> flags =
        Stream.of(
            "gmark",
            "-c",
            configuration,
            "--graph",
            out.resolve("g"),
            "-w",
            out.resolve("w.xml"),
            "-r",
            out);
    return Cli.run(Stream.concat(flags, Arrays.stream(more)).toArray());
  }

  private Path succeed(String xml, String name, Object... more) throws IOException {
    Cli run = gmark(xml, name, more);
    assertThat(run.status()).as(run.err()).isZero();
    return folder.resolve(name);
  }

  private static String counts(Path out) {
    Cli run = Cli.run("count", "--graph", out.resolve("g0.txt"), "--queries", out.resolve("w.xml"));
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  @Test
  void writesTheFilesOfTheOriginalWithNumbersOrAliases() throws IOException {
    Path numbers = succeed(ORCHARD, "numbers", "-n", "400-1K", "-s", "3");
    assertThat(numbers.toFile().list())
        .containsExactlyInAnyOrder("g0.txt", "g1.txt", "w.xml", "graph.html", "workload.html");
    List<String> lines = Files.readAllLines(numbers.resolve("g0.txt"));
    assertThat(lines).filteredOn(line -> line.matches("\\d+ 0 \\d+")).hasSize(400);
    // One field for each tree, although the Zipfian side asks for far fewer edges.
    assertThat(lines).filteredOn(line -> line.matches("\\d+ 1 40[0-4]")).hasSize(100);
    assertThat(Files.readAllLines(numbers.resolve("g1.txt"))).hasSize(1250);
    assertThat(Files.readString(numbers.resolve("w.xml")))
        .contains(
            "<id>7</id>",
            "<number>5</number>",
            "orchard.xml</input>",
            "<arity>2</arity>",
            "<selectivity>2</selectivity>",
            "<symbol>1</symbol>")
        .doesNotContain("growsIn");

    Path aliases = succeed(ORCHARD, "aliases", "--nodes", "400", "--seed", "3", "--alias");
    List<String> named = Files.readAllLines(aliases.resolve("g0.txt"));
    assertThat(named).allMatch(line -> line.matches("tree_\\d+ (bears fruit|growsIn field)_\\d+"));
    assertThat(
            named.stream()
                .map(
                    line ->
                        line.replaceAll("[a-z]+_", "")
                            .replace("bears", "0")
                            .replace("growsIn", "1")))
        .isEqualTo(lines);
    assertThat(counts(aliases))
        .isEqualTo(counts(numbers))
        .hasLineCount(7)
        .doesNotContainPattern("(?m),0$");
  }

  @Test
  void aShapeTakesANumberOfConjunctsThatItCanHave() throws IOException {
    Path out =
        succeed(
            ORCHARD.replace("<conjuncts min=\"1\" max=\"2\"/>", "<conjuncts min=\"1\" max=\"1\"/>"),
            "one",
            "--selectivity",
            "algebra");
    assertThat(QueryFiles.read(out.resolve("w.xml"), warning -> {}).queries()).hasSize(6);
    assertThat(Files.readAllLines(out.resolve("g0.txt"))).hasSize(250);
  }

  @Test
  void aConstantQueryNeedsAFixedType() throws IOException {
    String growing = ORCHARD.replace("<fixed type=\"2\">5</fixed>", "");
    Cli refused = gmark(growing.replace("linear=\"1\" quadratic=\"1\"", ""), "refused");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("fixed");
    assertThat(folder.resolve("refused")).doesNotExist();
    Cli mixed = gmark(growing, "mixed", "--selectivity", "algebra");
    assertThat(mixed.status()).as(mixed.err()).isZero();
    assertThat(mixed.err()).contains("warning", "fixed");
  }

  @Test
  void asksForASizeAndManagesWithoutAWorkload() throws IOException {
    String bare = ORCHARD.replaceAll("(?s)<graph>.*</graph>|<workload.*</workload>", "");
    assertThat(gmark(bare, "bare").err()).contains("give one with -n");
    assertThat(
            QueryFiles.read(succeed(bare, "bare", "-n", "100").resolve("w.xml"), warning -> {})
                .queries())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-m", "--monstagen", "-p", "--print"})
  void refusesMonStaGen(String flag) throws IOException {
    Cli run = gmark(ORCHARD, "out", flag);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("MonStaGen");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void convertsBothWaysWithoutLoss() throws IOException {
    Path xml = Files.writeString(folder.resolve("orchard.xml"), ORCHARD);
    Path yaml = folder.resolve("orchard.yaml");
    Path back = folder.resolve("back.xml");
    assertThat(Cli.run("convert", xml, "--out", yaml).status()).isZero();
    assertThat(Cli.run("convert", yaml, "--out", back).status()).isZero();
    assertThat(Configurations.read(back, warning -> {}))
        .isEqualTo(Configurations.read(xml, warning -> {}));
    assertThat(Cli.run("convert", back).out())
        .isEqualTo(Files.readString(yaml))
        .contains("tree: 25%");
    assertThat(Cli.run("convert", xml, "--out", xml).status()).isEqualTo(2);
    assertThat(xml).hasContent(ORCHARD);
    assertThat(Cli.run("convert", "--json-schema").out()).contains("\"constraints\"");
  }
}
