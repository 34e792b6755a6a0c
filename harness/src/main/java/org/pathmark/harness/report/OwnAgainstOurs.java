package org.pathmark.harness.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.harness.report.RunView.Case;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.SentText;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;

/** Each of a user's texts beside Pathmark's for the same query on the same engine. */
public final class OwnAgainstOurs {
  /** The folder of a run that holds Pathmark's texts for the user's queries. */
  private static final String FOLDER = "pathmark-texts";

  private OwnAgainstOurs() {}

  /** A row for each own text on each graph that has one of ours beside it, or is unchecked. */
  public static Table table(RunView run) {
    List<List<Cell>> rows = new ArrayList<>();
    boolean severalGraphs = run.graphs().size() > 1;
    for (Case one : run.cases()) {
      for (EngineEntry own : ownEntries(run)) {
        Optional<QueryResult> result =
            run.result(own.name(), one).filter(found -> found.status() != Status.UNSUPPORTED);
        Optional<String> ours = ours(run, own, one);
        if (result.isPresent() && (ours.isPresent() || checked(result.get()).equals("unchecked"))) {
          rows.add(
              List.of(
                  Cell.of(
                      run.title(one.query())
                          + (severalGraphs ? " on " + run.name(one.graph()) : "")),
                  Cell.of(own.name()),
                  Cell.of(checked(result.get())),
                  run.cell(own.name(), one),
                  ours.map(name -> run.cell(name, one)).orElse(Cell.NONE),
                  ours.map(name -> verdict(run, own.name(), name, one)).orElse(Cell.NONE)));
        }
      }
    }
    boolean anyOurs = rows.stream().anyMatch(row -> !row.get(4).equals(Cell.NONE));
    return new Table(
        "Your texts",
        anyOurs
            ? "Pathmark's texts for the same queries are in the run's folder "
                + FOLDER
                + ", ready to run."
            : "",
        List.of("Query", "Engine", "Checked by", "Yours ms", "Pathmark's ms", "Yours is"),
        rows);
  }

  private static List<EngineEntry> ownEntries(RunView run) {
    return run.results().manifest().engines().stream()
        .filter(entry -> entry.style() == Style.OWN)
        .toList();
  }

  /** The results of the same engine in its fastest other style, if it has the query in one. */
  private static Optional<String> ours(RunView run, EngineEntry own, Case one) {
    return run.results().manifest().engines().stream()
        .filter(entry -> entry.style() != Style.OWN && entry.engine().equals(own.engine()))
        .map(EngineEntry::name)
        .filter(name -> run.result(name, one).isPresent() && !run.isUnsupported(name, one))
        .min(Comparator.comparingDouble(name -> run.warmMs(name, one).orElse(Double.MAX_VALUE)));
  }

  private static String checked(QueryResult result) {
    return switch (result.checked()) {
      case EVALUATOR -> "evaluator";
      case EXPECTED -> "expected rows";
      case ENGINES -> "other engines";
      case NONE -> result.status() == Status.OK ? "unchecked" : "-";
    };
  }

  private static Cell verdict(RunView run, String own, String ours, Case one) {
    Optional<Double> theirMs = run.warmMs(own, one);
    Optional<Double> ourMs = run.warmMs(ours, one);
    if (theirMs.isEmpty() || ourMs.isEmpty()) {
      return Cell.NONE;
    }
    double ratio = theirMs.get() / ourMs.get();
    double factor = Math.max(ratio, 1 / ratio);
    if (!(factor > Noise.leastLead(run, own, ours, List.of(one)))) {
      return Cell.of("level");
    }
    Cell cell = Cell.of(Figures.fixed(factor, 1) + " times " + (ratio > 1 ? "slower" : "faster"));
    return ratio >= 2 ? cell.in(Cell.Tone.BAD) : cell;
  }

  /**
   * Writes each of Pathmark's texts that was right and takes names, as a folder of texts has it.
   */
  static void writeOurTexts(RunView run) throws IOException {
    for (EngineEntry own : ownEntries(run)) {
      // A larger graph comes later, and its text stands.
      for (Case one : run.cases()) {
        Optional<SentText> sent =
            ours(run, own, one)
                .filter(name -> run.warmMs(name, one).isPresent())
                .flatMap(name -> run.results().text(new Task(name, one.graph(), one.query().key())))
                .filter(text -> text.notes().contains(SentText.BY_NAME));
        Optional<TextSyntax> syntax = TextSyntax.of(own.language());
        if (sent.isPresent() && syntax.isPresent() && !run.isUnsupported(own.name(), one)) {
          String name =
              String.valueOf(one.query().name())
                  + "."
                  + own.engine()
                  + "."
                  + syntax.get().extension();
          Path folder = Files.createDirectories(run.results().folder().resolve(FOLDER));
          Files.writeString(
              folder.resolve(name.replaceAll("[/\\\\\\p{Cc}]", "_")), sent.get().text());
        }
      }
    }
  }
}
