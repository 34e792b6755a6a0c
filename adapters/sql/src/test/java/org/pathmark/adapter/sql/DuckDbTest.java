package org.pathmark.adapter.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Artifacts;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.Worker;
import org.pathmark.adapter.contract.BibSample;
import org.pathmark.adapter.contract.ContractQueries;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Query;

@Tag("all-engines")
class DuckDbTest extends EngineContract {
  private final SqlTranslator translator = new SqlTranslator();

  @Override
  protected EngineProvider provider() {
    return new DuckDbProvider();
  }

  @Override
  protected void configure(EngineSettings.Builder settings) {
    settings.options(Map.of("threads", "1"));
  }

  /** A JVM that is told of another platform picks a library that cannot load here. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void triesWhetherItsLibraryLoads() throws EngineException {
    assertThat(provider().loadFailure(line -> {})).isEmpty();
    Path jar = Artifacts.jar(DuckDbEngine.DRIVER + DuckDbEngine.DEFAULT_VERSION, line -> {});
    Command elsewhere =
        Worker.command(DuckDbWorker.class, List.of(jar))
            .environment("JAVA_TOOL_OPTIONS", "-Dos.arch=sparc");
    assertThat(DuckDbProvider.loadFailure(elsewhere).orElseThrow()).contains("cannot load");
  }

  @Test
  void reportsItsVersionSettingsAndPlans() throws EngineException {
    assertThat(engine().describe().version()).startsWith("DuckDB v2.0");
    assertThat(engine().describe().settings())
        .containsEntry("memory_limit", "2.0 GiB")
        .containsEntry("threads", "1");
    assertThat(engine().prepare(ContractQueries.endless()).explain().orElseThrow())
        .containsIgnoringCase("join");
  }

  /** The temporary table hides the engine's own, until the connection closes. */
  @Test
  void translationsRunOnTheCsvThatGraphWrites(@TempDir Path folder) throws Exception {
    BibSample bib = new BibSample();
    Path csv = bib.write(GraphFormat.CSV, folder.resolve("bib.csv"));
    try {
      run("CREATE TEMPORARY TABLE edge AS FROM " + SqlWriter.literal(csv.toString()));
      for (Query query : bib.queries()) {
        int count = bib.count(query);
        assertThat(run(translator.translate(query, Result.COUNT))).containsExactly("" + count);
        assertThat(run(translator.translate(query, Result.TUPLES)))
            .hasSize(count * Math.max(1, query.arity()));
      }
    } finally {
      engine().reconnect();
    }
  }

  @Test
  void aNamedConstantStaysText() throws EngineException {
    Query query = Ucrpq.parse("(?y) <- (x, (a)*, ?y)").mapConstants(node -> "o'\\' OR 1=1 --");
    try {
      run(
          "CREATE TEMPORARY TABLE edge(source, label, target) AS"
              + " VALUES ('o''\\'' OR 1=1 --', 'a', '007'), ('other', 'a', '7')");
      assertThat(run(translator.translate(query, Result.COUNT))).containsExactly("2");
    } finally {
      engine().reconnect();
    }
  }

  private List<String> run(String sql) throws EngineException {
    return ((DuckDbEngine) engine()).run(sql);
  }
}
