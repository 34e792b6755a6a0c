package org.pathmark.adapter.spark.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Processes;
import org.pathmark.generator.InputException;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.export.GraphText;
import org.pathmark.generator.export.GraphWriter;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;

class SubmitIT {
  @Test
  void theJarNeedsNothingButSpark(@TempDir Path folder) throws Exception {
    List<Path> spark =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .filter(
                entry ->
                    entry
                        .getFileName()
                        .toString()
                        .matches("(?!pathmark|fastutil|snakeyaml|slf4j-nop).*\\.jar"))
            .toList();
    Path jar = Path.of(System.getProperty("job.jar"));
    Path out = folder.resolve("bib");
    Command submit =
        Command.java(
                List.of(JavaModuleOptions.defaultModuleOptionArray()),
                spark,
                "org.apache.spark.deploy.SparkSubmit")
            .environment("SPARK_LOCAL_IP", Processes.LOOPBACK)
            .arguments("--master", "local[2]", "--conf", "spark.ui.enabled=false", jar.toString())
            .arguments("bib", "--nodes", "2K", "--out", out.toString());
    try (Processes processes = new Processes(EngineSettings.builder("spark", folder).build())) {
      processes.start(submit).awaitSuccess(Duration.ofMinutes(10));
    }

    var schema = Configurations.load("bib", warning -> {}).schema();
    var graph = GeneratedGraph.of(schema, 2000, 42, Matching.STRETCH);
    var expected = new ByteArrayOutputStream();
    new GraphWriter().write(GraphText.edges(graph, GraphFormat.EDGES), expected);
    var joined = new ByteArrayOutputStream();
    for (Part part : Part.split(graph.chunkCount())) {
      Files.copy(out.resolve(part.name(false)), joined);
    }
    assertThat(joined.toByteArray()).isEqualTo(expected.toByteArray());
    assertThat(Files.size(jar)).isLessThan(5_000_000);
  }

  @ParameterizedTest
  @CsvSource({
    "bib --nodes 2K, --out are needed",
    "bib --nodes 2K --out x --seed, unexpected --seed",
    "bib --nodes many --out x, many",
    "bib --nodes 2K --out x --format xls, no format is named xls"
  })
  void explainsBadArguments(String arguments, String message) {
    assertThatThrownBy(() -> Submit.parse(List.of(arguments.split(" ", -1)), warning -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
