package org.pathmark.adapter.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.generator.InputException;
import org.pathmark.generator.export.ClusterWriter;

class SparkProviderTest {
  private final SparkProvider provider = new SparkProvider();

  @Test
  void isFoundButNeverADefault() {
    assertThat(ServiceLoader.load(EngineProvider.class))
        .hasOnlyElementsOfType(SparkProvider.class)
        .isNotEmpty();
    assertThat(ServiceLoader.load(ClusterWriter.class)).hasSize(1);
    assertThat(provider.isDefault()).isFalse();
  }

  @Test
  void takesMastersAsUrls() {
    assertThat(provider.acceptsUrl("local[4]")).isTrue();
    assertThat(provider.acceptsUrl("local-cluster[2,1,1024]")).isTrue();
    assertThat(provider.acceptsUrl("spark://localhost:7077")).isTrue();
    assertThat(provider.acceptsUrl("local[0]")).isFalse();
    assertThat(provider.acceptsUrl("jdbc:postgresql:bib")).isFalse();
  }

  @Test
  void explainsSettingsThatDoNotFit(@TempDir Path folder) {
    assertRefused(EngineSettings.builder("spark", folder).url("yarn"), "spark-submit");
    assertRefused(EngineSettings.builder("spark", folder).version("3.5.1"), "Spark 4");
    assertRefused(EngineSettings.builder("spark", folder).options(Map.of("ram", "1")), "not ram");
  }

  private void assertRefused(EngineSettings.Builder settings, String hint) {
    assertThatThrownBy(() -> provider.create(settings.build()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(hint);
  }
}
