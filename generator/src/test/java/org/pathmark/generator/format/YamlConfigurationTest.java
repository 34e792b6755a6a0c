package org.pathmark.generator.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.generator.workload.Range;
import org.pathmark.generator.workload.Shape;
import org.pathmark.generator.workload.WorkloadSpec;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

class YamlConfigurationTest {
  private final List<String> warnings = new ArrayList<>();

  private Configuration parse(String text) {
    return Configurations.parse("f", "f", text, warnings::add);
  }

  private Configuration library(String... replacements) {
    return parse(Samples.edited("library.yaml", replacements));
  }

  @Test
  void readsEveryKey() {
    Schema schema =
        new Schema(
            List.of(
                new NodeType("réader", new Quantity.Proportion(0.6)),
                new NodeType("book", new Quantity.Proportion(0.4)),
                new NodeType("branch", new Quantity.Fixed(12))),
            List.of(new Predicate("borrows", null), new Predicate("keptAt", null)),
            List.of(
                new Constraint(
                    "réader",
                    "borrows",
                    "book",
                    new Distribution.Zipfian(2.5, 40),
                    new Distribution.Gaussian(1.5, 0.5),
                    true),
                new Constraint(
                    "book",
                    "keptAt",
                    "branch",
                    new Distribution.Uniform(1, 1),
                    Distribution.UNSPECIFIED)));
    WorkloadSpec workload =
        new WorkloadSpec(
            "0",
            6,
            new Range(2, 2),
            new Range(1, 1),
            new Range(1, 2),
            new Range(1, 1),
            new Range(1, 3),
            0.25,
            Map.of(Shape.CHAIN, 3.0, Shape.STAR_CHAIN, 1.0),
            Map.of(SelectivityClass.CONSTANT, 1.0, SelectivityClass.LINEAR, 1.0));
    assertThat(library())
        .isEqualTo(new Configuration("library", schema, List.of(1000L, 2000L), List.of(workload)));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "types:|TYPES: # what there is",
        "zipfian|Zipfian",
        "star-chain|STAR_CHAIN",
        "book: 0.4|book: 0,4",
        "mean: 1.5, deviation: 0.5|mean: 1,5, deviation: 0,5",
        "recursion: 0.25|recursion: 25 %",
        "[1K, 2000]|[1e3, 2k]",
        "length: [1, 3]|length: {min: 1, max: 3}",
        "predicates: [borrows, keptAt]|# those of the constraints",
        "out: {uniform: {min: 1, max: 1}}|multiplicity: 1",
        "{min: 1, max: 1}|{<<: {min: 1, max: 7}, max: 1}",
        "{min: 1, max: 1}|{min: &one 1, max: *one}"
      })
  void otherSpellingsMeanTheSame(String old, String other) {
    assertThat(library(old, other)).isEqualTo(library());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "constraints:|constriants:|f:8: unknown key 'constriants'; did you mean 'constraints'?",
        "deviation|sigma|f:14: unknown key 'sigma'; expected mean, deviation",
        "target: book|target: Book|f:11: target: unknown type 'Book'; did you mean 'book'?",
        "linear]|lineal]|f:23: unknown class 'lineal'; did you mean 'linear'?",
        "book: 0.4|book: 40|f:5: book: '40' is ambiguous",
        "book: 0.4|réader: 0.4|f:5: the key 'réader' is given twice",
        "sizes:|Name:|f:2: the key 'name' is given twice",
        "[1, 3]|[3, 1]|f:20: a range needs",
        "[1, 3]|[1, 3000]|too many steps in a path: the limit is 200",
        "queries: 6|queries: 1M|too many queries",
        "{fixed: 12}|{fixed: 12|not valid YAML",
        "name: library|version: 2|f:1: version: this Pathmark reads only version 1"
      })
  void faultsNameTheirLineAndCause(String old, String wrong, String message) {
    assertThatThrownBy(() -> library(old, wrong))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void boundsAliasesAndNesting() {
    StringBuilder bomb = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 60; i++) {
      bomb.append("a%1$s: &a%1$s [*a%2$s, *a%2$s]\n".formatted(i, i - 1));
    }
    assertThatThrownBy(() -> parse(bomb.toString()))
        .hasMessageContaining("repeated through aliases");
    assertThatThrownBy(() -> parse("types: &t [*t]")).hasMessageContaining("unknown anchor");
    assertThatThrownBy(() -> parse("[".repeat(100_000))).hasMessageContaining("levels of nesting");
  }

  @Test
  void suggestsAShippedScenario() {
    assertThatThrownBy(() -> Configurations.load("bibb", warnings::add))
        .hasMessageContaining("did you mean 'bib'?");
  }

  @Test
  void awkwardConfigurationsSurviveBothFormats() {
    Configuration awkward =
        parse(
            """
            name: "a: <b>"
            types: {"null": 1e-7, "no": , "=x #y": {proportion: 1.125}, '"q" & \\': {fixed: 0}}
            predicates: {"1": {fixed: 5}, "<<": 12.5%}
            constraints:
              - {source: "null", predicate: 1, target: "no"}
              - {source: "no", predicate: 1, target: "no", multiplicity: +, out: unspecified}
              - {source: "no", predicate: "<<", target: "=x #y", multiplicity: "*"}
            workloads:
              a b: {rules: [1, 2], arity: [0, 3], selectivity: [], shapes: {cycle: 0.125}}
            """);
    assertThat(parse(Configurations.yaml(awkward))).isEqualTo(awkward);
    assertThat(parse(XmlConfigurationWriter.format(awkward))).isEqualTo(awkward);
  }

  @Test
  void shippedScenariosFitTheJsonSchemaAndSurviveBothFormats() throws IOException {
    for (String name : Configurations.SCENARIOS) {
      Path file =
          Path.of(System.getProperty("pathmark.root"), "workloads", "scenarios", name + ".yaml");
      assertThat(violations(Files.readString(file))).as(name).isEmpty();
      Configuration scenario = Configurations.load(name, warnings::add);
      assertThat(violations(Configurations.yaml(scenario))).as(name).isEmpty();
      assertThat(parse(Configurations.yaml(scenario))).isEqualTo(scenario);
      assertThat(parse(XmlConfigurationWriter.format(scenario))).isEqualTo(scenario);
    }
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "sizes,size",
    "deviation,sigma",
    "queries: 6,queries: many",
    "book: 0.4,book: 40",
    "chain: 3,ring: 3"
  })
  void theJsonSchemaRefusesWhatTheReaderRefuses(String old, String wrong) {
    assertThat(violations(Samples.text("library.yaml"))).isEmpty();
    assertThat(violations(Samples.edited("library.yaml", old, wrong))).isNotEmpty();
    assertThatThrownBy(() -> library(old, wrong)).isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          "workloads: {L: {forms: ['a/(b']}}"; the form 'a/(b': expected
          "workloads: {L: {forms: ['a, b']}}"; expected the end of the path
          "workloads: {L: {forms: ['()']}}"; a form needs a placeholder
          "workloads: {L: {forms: []}}"; at least one form
          "workloads: {L: {forms: {a: 0}}}"; a weight above 0
          "workloads: {L: {forms: [a/b, a.b]}}"; given twice
          "workloads: {L: {forms: a+, length: 2}}"; no effect beside 'forms'
          "types: [book]"; no effect beside 'schema'
          """)
  void formsAndBorrowedSchemasAreRefusedAtTheirLine(String line, String cause) {
    assertThatThrownBy(() -> parse("schema: bib\n" + line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(":2: ")
        .hasMessageContaining(cause);
  }

  static List<?> violations(String yaml) {
    // Editors expand anchors before they validate, which the validator's own YAML reader does not.
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(100);
    Object expanded = new Yaml(options).load(yaml);
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
        .getSchema(Configurations.jsonSchema())
        .validate(new ObjectMapper().valueToTree(expanded).toString(), InputFormat.JSON);
  }
}
