package org.pathmark.adapter.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ServiceLoader;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;

/** Builds the engine that the manual shows, as the manual says, and runs it. */
class OutsideJarTest {
  @Test
  void theManualsEngineWorks(@TempDir Path folder) throws Exception {
    Path page = Path.of(System.getProperty("pathmark.root"), "docs", "adding-an-engine.md");
    String text = Files.readString(page);
    int start = text.indexOf("package example;");
    String code = text.substring(start, text.indexOf("```", start));
    Path source = Files.writeString(folder.resolve("TallyProvider.java"), code);
    Path classes = folder.resolve("classes");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(EngineProvider.class.getName()), "example.TallyProvider");
    Path jar = folder.resolve("tally.jar");
    String libraries = Command.locationOf(Engine.class) + ":" + Command.locationOf(Query.class);
    run("javac", "-cp", libraries, "-d", classes.toString(), source.toString());
    run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");

    try (var loader = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
      var provider = ServiceLoader.load(EngineProvider.class, loader).findFirst().orElseThrow();
      try (Engine engine = provider.create(EngineSettings.builder("tally", folder).build())) {
        ContractGraph graph = new ContractGraph();
        engine.start();
        assertThat(engine.load(graph).edges()).isEqualTo(graph.edgeCount());
        Query edges = ContractQueries.awkward().get(3);
        assertThat(engine.prepare(edges).execute(Duration.ofMinutes(1)))
            .isEqualTo(new Outcome.Answer(Evaluator.of(graph).count(edges).orElseThrow()));
      }
    }
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
