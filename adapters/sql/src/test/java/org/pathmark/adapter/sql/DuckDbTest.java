package org.pathmark.adapter.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.adapter.api.server.Statement;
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

  @Test
  void triesWhetherItsLibraryLoads() throws EngineException {
    assertThat(provider().loadFailure(line -> {})).isEmpty();
  }

  @Test
  void explainsATextWithParameters() throws EngineException {
    assertThat(engine().prepare(Ucrpq.parse("(?y) <- (0, a0*, ?y)")).explain().orElseThrow())
        .containsIgnoringCase("cte");
  }

  /** DuckDB could never hold all these rows. */
  @Test
  void streamsRowsUntilItIsCancelled() throws EngineException {
    var text = new Translation.Text("FROM range(1000000000000000)");
    try (Connection connection = server().connect()) {
      RowSink cancelling = new Cells(value -> connection.cancel());
      assertThat(connection.prepare(text, Result.TUPLES).execute(Map.of(), PATIENCE, cancelling))
          .isEqualTo(new Outcome.Timeout(true));
    }
  }

  @Test
  void keepsNullsAndTextsApartFromNodes() throws EngineException {
    assertThat(run("SELECT 5000000000, NULL::bigint, '7', true"))
        .containsExactly("5000000000", "other null", "other 7", "other true");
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
    List<String> cells = new ArrayList<>();
    try (Connection connection = server().connect()) {
      Statement statement = connection.prepare(new Translation.Text(sql), Result.TUPLES);
      assertThat(statement.execute(Map.of(), PATIENCE, new Cells(cells::add)))
          .isInstanceOf(Outcome.Answer.class);
    }
    return cells;
  }

  private record Cells(Consumer<String> cells) implements RowSink {
    @Override
    public void integer(long value) {
      cells.accept(Long.toString(value));
    }

    @Override
    public void other(@Nullable Object value) {
      cells.accept("other " + value);
    }

    @Override
    public void endRow() {}
  }
}
