package org.pathmark.generator.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.workload.WorkloadSpec;

class XmlConfigurationTest {
  private static final String IN =
      "<indistribution type=\"normal\"><mu>1.5</mu><sigma>0.5</sigma></indistribution>";
  private static final String OUT =
      "<outdistribution type=\"zipfian\"><alpha>2.5</alpha><n>40</n></outdistribution>";

  private final List<String> warnings = new ArrayList<>();

  private Configuration parse(String text) {
    return Configurations.parse("f", "f", text, warnings::add);
  }

  private Configuration library(String... replacements) {
    return parse(Samples.edited("library.xml", replacements));
  }

  private Constraint borrows(String... replacements) {
    return library(replacements).schema().constraints().get(0);
  }

  /** The sample also has no root size, two graphs, a cap, "normal", a weight of 3 and edge_type. */
  @Test
  void readsIntoTheSameModelAsYaml() {
    assertThat(library()).isEqualTo(parse(Samples.text("library.yaml")));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<generator |<!-- a library --><generator ",
        "<generator |<!DOCTYPE generator SYSTEM \"absent.dtd\"><generator ",
        "name=\"library\">|name=\"library\" xmlns=\"urn:x\" xmlns:y=\"urn:y\" y:z=\"1\"><size>2</size>",
        "indistribution|InDistribution",
        "type=\"zipfian\"|TYPE=\" Zipfian \"",
        ">0.6<|> 60% <",
        ">1.5<|>1,5<",
        ">2000<|>2K<",
        ">book<|> <![CDATA[book]]> <!-- or a film --><",
        "<size>3</size>|<!-- as many as are listed -->"
      })
  void otherSpellingsMeanTheSame(String old, String other) {
    assertThat(library(old, other)).isEqualTo(library());
    assertThat(warnings).isEmpty();
  }

  @Test
  void graphsAndWorkloadsMayBeAbsentOrEmpty() {
    String text = Samples.text("library.xml").replaceAll("<graph>.*</graph>", "");
    assertThat(parse(text).sizes()).isEmpty();
    assertThat(parse(text.replaceAll("(?s)<workload.*</workload>", "")).workloads()).isEmpty();
    assertThat(
            parse(text.replaceAll("(?s)<workload.*</workload>", "<workload size=\"0\"/>"))
                .workloads())
        .extracting(WorkloadSpec::queries)
        .containsExactly(0);
  }

  @Test
  void typesWithoutASizeShareWhatIsLeft() {
    String book = "<proportion type=\"1\">0.4</proportion>";
    String branch = "<fixed type=\"2\">12</fixed>";
    assertThat(library(book, "", branch, "").schema().types())
        .extracting(type -> type.count(3000))
        .containsExactly(1800L, 600L, 600L);
    assertThat(library(branch, "").schema().types())
        .extracting(type -> type.count(3000))
        .containsExactly(1800L, 1200L, 1000L);
  }

  @Test
  void multiplicitiesMeanWhatTheyDoInTheOriginal() {
    assertThat(borrows(IN, "", OUT, "").out()).isEqualTo(new Distribution.Zipfian(2.5));
    assertThat(borrows(IN, "", OUT, "", "multiplicity=\"+\"", "").out())
        .isEqualTo(new Distribution.Zipfian(2.5));
    assertThat(borrows(OUT, "").out()).isEqualTo(Distribution.UNSPECIFIED);
    assertThat(borrows(IN, "").in()).isEqualTo(Distribution.UNSPECIFIED);
    assertThat(borrows("\"+\"", "\"*\"").atLeastOne()).isFalse();
    assertThat(warnings).isEmpty();
    assertThat(borrows("\"+\"", "\"?\"").out()).isEqualTo(new Distribution.Uniform(0, 1));
    assertThat(warnings).containsExactly("f:17: the multiplicity ? overrides the out-distribution");
  }

  @Test
  void whatIsSaidTwiceGetsAWarningWithItsLine() {
    String keptAt = "<target type=\"2\" symbol=\"1\" multiplicity=\"1\"/>";
    Schema schema =
        library(
                IN,
                IN + IN.replace("1.5", "8"),
                keptAt,
                keptAt + keptAt,
                ">0.4<",
                ">0.7<",
                "<size>3<",
                "<size>4<")
            .schema();
    assertThat(schema.constraints()).hasSize(3);
    assertThat(schema.constraints().get(0).in()).isEqualTo(new Distribution.Gaussian(1.5, 0.5));
    assertThat(schema.type("book").count(1000)).isEqualTo(700);
    assertThat(warnings)
        .containsExactly(
            "f:10: type 3 has no alias; it is named '3'",
            "f:18: a second <indistribution>; the first, at line 18, counts",
            "f:23: this constraint repeats that of line 23; both apply, and no edge appears twice",
            "f:9: the type proportions sum to 1.3, not 1; they are kept as written");
  }

  @Test
  void predicateProportionsAreKeptWhateverTheirSum() {
    Schema schema =
        library(
                "</predicates>",
                "<proportion symbol=\"0\">5</proportion><proportion symbol=\"1\">1</proportion></predicates>")
            .schema();
    assertThat(schema.predicates().get(0).size()).isEqualTo(new Quantity.Proportion(5));
    assertThat(warnings).singleElement().asString().contains("sum to 6");
  }

  @Test
  void aRepeatedAliasStaysAPredicateOfItsOwn() {
    assertThat(library("keptAt", "borrows").schema().predicates())
        .extracting(Predicate::name)
        .containsExactly("borrows", "borrows_1");
    assertThat(warnings)
        .singleElement()
        .asString()
        .startsWith("f:7: predicate 1 repeats the alias");
  }

  @Test
  void extensionsAreNamed() {
    String empirical =
        "<indistribution type=\"empirical\"><file>degrees.txt</file></indistribution>";
    String extras =
        "<scalefactor>2</scalefactor><correlation><edge_type>1</edge_type></correlation>";
    assertThat(borrows(IN, empirical + extras).in()).isEqualTo(Distribution.UNSPECIFIED);
    assertThat(warnings).hasSize(3).allMatch(warning -> warning.startsWith("f:18:"));
    assertThat(String.join(" ", warnings)).contains("<correlation>", "<scalefactor>", "empirical");
    assertThatThrownBy(() -> library(IN, empirical, OUT, ""))
        .hasMessageStartingWith("f:18:")
        .hasMessageContaining("empirical");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "outdistribution|outdistrbution|f:19: unknown element 'outdistrbution'; did you mean 'outdistribution'?",
        "starchain|starchian|f:31: unknown attribute 'starchian'; did you mean 'starchain'?",
        "zipfian|zipf1an|did you mean 'zipfian'?",
        "<sigma>0.5</sigma>|<!---->|f:18: <indistribution>: <sigma> is missing",
        ">2000<|>2,000<|f:3: <nodes>: '2,000' is ambiguous",
        "<target type=\"2\"|<target type=\"7\"|f:23: <target>: there is no type 7",
        "<size>3<|<size>2000000000<|f:10: too many types",
        "</types>|</type>|f:14: not valid XML"
      })
  void faultsNameTheirLineAndCause(String old, String wrong, String message) {
    assertThatThrownBy(() -> library(old, wrong))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsNoEntityAndBoundsNesting(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "film");
    String doctype =
        "<!DOCTYPE generator [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]><generator ";
    assertThatThrownBy(() -> library("<generator ", doctype, ">book<", ">&e;<"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("DTD");
    assertThatThrownBy(() -> parse("<a>".repeat(100_000)))
        .hasMessageContaining("levels of nesting");
  }

  @Test
  void readsThousandsOfConstraints() {
    String keptAt = "<target type=\"2\" symbol=\"1\" multiplicity=\"1\"/>";
    Configuration large = library(keptAt, keptAt.repeat(2000));
    assertThat(parse(Configurations.yaml(large)).schema().constraints()).hasSize(2001);
  }

  @ParameterizedTest
  @CsvSource({"test,4", "uniprot,7", "social-network,47", "shop,171"})
  void theOriginalUseCasesReadAndSurviveBothFormats(String name, int constraints) {
    Path file =
        Path.of(System.getProperty("pathmark.root"), "../shared/gmark/use-cases", name + ".xml");
    assumeTrue(Files.exists(file), "no shared folder");
    Configuration read = Configurations.read(file, warnings::add);
    assertThat(read.schema().constraints()).hasSize(constraints);
    assertThat(parse(Configurations.yaml(read))).isEqualTo(read);
    assertThat(parse(XmlConfigurationWriter.format(read))).isEqualTo(read);
  }
}
