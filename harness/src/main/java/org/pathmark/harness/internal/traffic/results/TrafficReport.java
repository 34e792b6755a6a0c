package org.pathmark.harness.internal.traffic.results;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.harness.output.internal.OutputFiles;
import org.pathmark.harness.report.Cell;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.report.Markup;
import org.pathmark.harness.report.Page;
import org.pathmark.harness.report.Table;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.Protocol;

/** Shows a traffic run, as a page and as a summary for the terminal. */
public final class TrafficReport {
  private static final String UNFINISHED =
      "The run was interrupted. These are the requests that had been answered.";
  private static final String NO_RATE =
      "Without --rate, a client waits for its answer before it sends again, so a stall counts only once for each client.";

  /** Beyond so many rows, the terminal leaves the queries to the files. */
  private static final int MOST_QUERY_ROWS = 40;

  private final TrafficResults results;
  private final TrafficResults.Settings settings;

  /** For a run that may be unfinished. */
  public TrafficReport(TrafficResults results) {
    this.results = results;
    settings = results.settings();
  }

  /** Gives the summary, in reading order. An empty line sets its parts apart. */
  public void summarize(Consumer<String> lines, Consumer<Table> tables) {
    results
        .byGraph()
        .forEach(
            (graph, engines) -> {
              lines.accept("On " + graph + ":");
              TrafficTables own = new TrafficTables(settings, engines);
              Table queries = own.queries();
              boolean shown = queries.rows().size() <= MOST_QUERY_ROWS;
              Stream.concat(
                      shown && queries.rows().size() > own.stages().rows().size()
                          ? Stream.of(queries)
                          : Stream.empty(),
                      Stream.of(own.stages(), own.writes()))
                  .filter(table -> !table.rows().isEmpty())
                  .forEach(tables);
              sentences(engines, Conclusions::remarks).forEach(lines);
              sentences(engines, Conclusions::examples).forEach(lines);
              lines.accept("");
              sentences(engines, Conclusions::alerts).forEach(lines);
              sentences(engines, Conclusions::headlines).forEach(lines);
              lines.accept("");
            });
    caveats().forEach(lines);
  }

  private List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    if (!results.finished()) {
      caveats.add(UNFINISHED);
    }
    if (settings.objective() != null
        && !settings.searches()
        && results.engines().stream()
            .flatMap(engine -> engine.stages().stream())
            .anyMatch(stage -> stage.rate() == null)) {
      caveats.add(NO_RATE);
    }
    return caveats;
  }

  private List<String> sentences(
      List<EngineResult> engines, Function<Conclusions, List<String>> kind) {
    return engines.stream()
        .flatMap(engine -> kind.apply(new Conclusions(settings, engine)).stream())
        .map(Markup::oneLine)
        .toList();
  }

  /** Writes {@code report.html}, and returns its path. */
  public Path write(Path folder) throws IOException {
    Page page = new Page("Traffic" + (results.tag() == null ? "" : ": " + results.tag()));
    page.paragraph(method());
    caveats().forEach(page::paragraph);
    for (Map.Entry<String, List<EngineResult>> graph : results.byGraph().entrySet()) {
      page.heading(graph.getKey());
      add(page, graph.getValue());
    }
    Path file = folder.resolve("report.html");
    OutputFiles.write(file, page::writeHtml);
    return file;
  }

  private String method() {
    Manifest.Machine machine = results.machine();
    return "Each stage ran for %s s%s, and Pathmark's texts returned %s. Pathmark %s ran them on %s (%s), from %s."
        .formatted(
            Figures.plain(settings.seconds()),
            settings.updates() == 0 ? "" : " with " + settings.updates() + " updates a second",
            settings.returns() == Protocol.Returns.ROWS ? "rows" : "counts",
            results.pathmark(),
            Figures.of(machine.cores(), "core", "cores"),
            machine.cpu(),
            results.started());
  }

  private void add(Page page, List<EngineResult> engines) throws IOException {
    TrafficTables tables = new TrafficTables(settings, engines);
    TrafficCharts charts = new TrafficCharts(settings.objective(), engines);
    sentences(engines, Conclusions::alerts).forEach(page::alert);
    sentences(engines, Conclusions::headlines).forEach(page::verdict);
    page.plots(charts.againstThroughput());
    page.table(tables.stages());
    page.table(tables.writes());
    sentences(engines, Conclusions::remarks).forEach(page::paragraph);
    page.details(list("Requests that ended badly", sentences(engines, Conclusions::examples)));
    page.table(tables.queries());
    page.paragraph("Response times over each stage:");
    page.plots(engines.stream().flatMap(engine -> charts.overTime(engine).stream()).toList());
    page.details(texts(engines));
    page.details(versions(engines));
  }

  private static Table list(String title, List<String> sentences) {
    return new Table(
        title, "", List.of(title), sentences.stream().map(one -> List.of(Cell.of(one))).toList());
  }

  private static Table texts(List<EngineResult> engines) {
    List<List<Cell>> rows = new ArrayList<>();
    for (EngineResult engine : engines) {
      for (EngineResult.Text text : engine.texts()) {
        rows.add(
            Stream.of(engine.name(), text.query(), text.form(), text.text())
                .map(Cell::of)
                .toList());
      }
    }
    return new Table(
        "The texts that were sent", "", List.of("engine", "query", "form", "text"), rows);
  }

  private static Table versions(List<EngineResult> engines) {
    List<List<Cell>> rows = new ArrayList<>();
    for (EngineResult engine : engines) {
      EngineInfo info = engine.info();
      if (info != null) {
        String settings =
            new TreeMap<>(info.settings())
                .entrySet().stream().map(Object::toString).collect(joining(", "));
        rows.add(Stream.of(engine.name(), info.version(), settings).map(Cell::of).toList());
      }
    }
    return new Table("The engines", "", List.of("engine", "version", "settings"), rows);
  }
}
