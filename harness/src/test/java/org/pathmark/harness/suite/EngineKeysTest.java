package org.pathmark.harness.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.YamlNode;

class EngineKeysTest {
  @Test
  void pathsStartAtTheSuitesFolder() {
    EngineSpec spec = read("{engine: neo4j, home: ../build, java: ~/jdk}");
    assertThat(spec.home()).isEqualTo(Path.of("/project/build"));
    assertThat(spec.java()).isEqualTo(Path.of(System.getProperty("user.home"), "jdk"));
    assertThat(read("new=postgres@./install").home()).isEqualTo(Path.of("/project/ci/install"));
  }

  @Test
  void aFlagTellsAFolderFromAVersion() {
    assertThat(EngineSpec.parseList("old=postgres@17.6.0,postgres@/opt/my pg,b=duckdb@./x,vlog"))
        .extracting(EngineSpec::name, EngineSpec::version, EngineSpec::home)
        .containsExactly(
            tuple("old", "17.6.0", null),
            tuple("postgres", null, Path.of("/opt/my pg")),
            tuple("b", null, Path.of("x").toAbsolutePath()),
            tuple("vlog", null, null));
  }

  @Test
  void readsTheCommandsOfAServer() {
    EngineSpec spec = read("{name: q, url: 'http://h/', load: [index, '{file}'], clear-cache: c}");
    assertThat(spec.load()).containsExactly("index", "{file}");
    assertThat(spec.clearCache()).containsExactly("sh", "-c", "c");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{engine: postgres, home: a, version: 17.6.0} | only one of",
        "{engine: fuseki, load: x} | load command, which only a url",
        "{engine: fuseki, clear-cache: x} | clear-cache command, which only a url",
        "{engine: neo4j, image: neo4j, java: x} | takes no java"
      })
  void refusesKeysThatWouldHaveNoEffect(String yaml, String cause) {
    assertThatThrownBy(() -> read(yaml))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("suite.yaml", cause);
  }

  private static EngineSpec read(String yaml) {
    YamlNode node = YamlNode.parse("suite.yaml", "item: " + yaml).get("item");
    return EngineKeys.read(node, Path.of("/project/ci/suite.yaml"));
  }
}
