package org.pathmark.generator.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.schema.Distribution;

/** Histograms, ranks and the structures of predicates in YAML and XML. */
class StructureFormatsTest {
  private static final String YAML =
      """
      types: [a, b]
      predicates:
        parent: {hierarchy: up}
        child: {inverse-of: parent}
        near: {symmetric: true}
      constraints:
        - {source: a, predicate: parent, target: a, multiplicity: "?", levels: [1, 2.5]}
        - {source: b, predicate: near, target: a, in: {histogram: {0: 2, 7: 0.5}}, in-ranks: {order: x, start: 12.5%}}
        - {source: a, predicate: near, target: a, multiplicity: 1, out-ranks: {order: x, share: 1%}}
      """;

  private static final String FORK =
      """
      <generator>
        <predicates><size>1</size><alias symbol="0">follows</alias></predicates>
        <types><size>1</size><alias type="0">person</alias><proportion type="0">1</proportion></types>
        <schema><source type="0"><target type="0" symbol="0">
          <outdistribution type="empirical"><filename>/elsewhere/out.txt</filename></outdistribution>
        </target></source></schema>
      </generator>
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"copy.yaml", "copy.xml"})
  void bothFormatsKeepEverything(String name) {
    Configuration configuration = Configurations.parse("test", YAML);
    Configurations.write(configuration, folder.resolve(name));

    assertThat(Configurations.read(folder.resolve(name), warning -> {})).isEqualTo(configuration);
    assertThat(configuration.schema().statedConstraints()).hasSize(3);
    assertThat(configuration.schema().constraints()).hasSize(5);
    assertThat(YamlConfigurationTest.violations(Configurations.yaml(configuration))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"copy.yaml", "copy.xml"})
  void bothFormatsKeepLocalityDepthAndCycles(String name) {
    String yaml =
        """
        types: [a, b]
        predicates:
          p: {hierarchy: down, locality: 60%}
          q: {locality: 0.25}
          r: {fixed: 7, locality: 100%}
          s: {proportion: 10%, locality: 5%}
        constraints:
          - {source: a, predicate: p, target: a, multiplicity: 1, depth: 30, cycles: 0.5%}
          - {source: a, predicate: p, target: b, multiplicity: 1, in-ranks: {order: x}}
        """;
    Configuration configuration = Configurations.parse("test", yaml);
    Configurations.write(configuration, folder.resolve(name));

    assertThat(Configurations.read(folder.resolve(name), warning -> {})).isEqualTo(configuration);
    assertThat(Configurations.yaml(configuration))
        .contains("q: {locality: 25%}", "{fixed: 7, locality: 100%}", "depth: 30", "cycles: 0.5%");
    assertThat(YamlConfigurationTest.violations(Configurations.yaml(configuration))).isEmpty();
  }

  @Test
  void readsTheFileOfFrequenciesThatAForkOfGmarkNames() throws IOException {
    Path file = Files.writeString(folder.resolve("fork.xml"), FORK);
    Files.writeString(folder.resolve("out.txt"), "5\n0 2\n");
    assertThat(Configurations.read(file, warning -> {}).schema().constraints().get(0).out())
        .isEqualTo(new Distribution.Histogram(Map.of(1L, 5.0, 3L, 2.0)));

    Files.writeString(folder.resolve("out.txt"), "5\nmany\n");
    assertThatThrownBy(() -> Configurations.read(file, warning -> {}))
        .hasMessageContaining("out.txt:2");
  }

  @Test
  void refusesWhatContradictsAStructureAtItsLine() {
    refuses(YAML + "  - {source: b, predicate: child, target: a}", "test:10", "reverse of others");
    refuses(YAML + "  - {source: a, predicate: near, target: b}", "test:10", "reverse of others");
    refuses(YAML + "  - {source: b, predicate: parent, target: b}", "test:10", "needs levels");
    refuses(
        YAML
            + "  - {source: b, predicate: parent, target: a}\n  - {source: a, predicate: parent, target: b, depth: 2}",
        "test:11",
        "needs levels");
    refuses(YAML.replace("levels:", "depth: 2, levels:"), "test:7", "either 'depth' or 'levels'");
    refuses(YAML.replace("levels: [1, 2.5]", "depth: 0"), "test:7", "at least 1");
    refuses(YAML.replace("levels: [1, 2.5]", "depth: 1B"), "test:7", "levels");
    refuses(YAML.replace("levels: [1, 2.5]", "cycles: 1%"), "test:7", "cycles need a depth");
    refuses(YAML.replace("up}", "up, locality: 30}"), "test:3", "from 0 to 100%");
    refuses(YAML.replace("of: parent", "of: parent, locality: 1"), "test:4", "give it there");
    refuses(YAML.replace("{hierarchy: up}", ""), "test:7", "declared a hierarchy");
    refuses(YAML.replace("of: parent", "of: near"), "test:2", "cannot be the inverse");
    refuses(YAML.replace("of: parent", "of: mother"), "test:2", "mother");
    refuses(YAML.replace("0: 2, 7: 0.5", "0: 0"), "test:8", "one weight above 0");
    refuses(YAML.replace("12.5%", "3"), "test:8", "from 0 to 100%");
  }

  private static void refuses(String yaml, String place, String cause) {
    assertThatThrownBy(() -> Configurations.parse("test", yaml))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place, cause);
  }
}
