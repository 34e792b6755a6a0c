package org.pathmark.harness.report;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.generator.workload.Shape;
import org.pathmark.harness.results.Contention;
import org.pathmark.harness.results.Degrees;
import org.pathmark.harness.results.Expected;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Load;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.QueryKey;
import org.pathmark.harness.results.ResultWriter;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.results.SavedQuery;
import org.pathmark.harness.results.SentText;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;
import org.pathmark.harness.results.WarmUp;
import org.pathmark.harness.results.Work;

/** Writes a result folder whose times a test chooses. Query i is of class i mod 3. */
public final class MadeUpRun {
  private static final List<SelectivityClass> CLASSES = List.of(SelectivityClass.values());

  public List<String> engines = List.of("alpha", "beta");
  public List<Long> sizes = List.of(2000L, 4000L);
  public List<String> workloads = List.of("Len");
  public int queries = 3;
  public String label = "authors";
  public String hash = "0123";
  public String cpu = "Some CPU";
  public String finished = "2026-01-01T00:01:00Z";
  public Map<String, String> failures = Map.of();
  public Protocol protocol = new Protocol(1000, Protocol.Cold.RECONNECT, 5, 1, false, true);
  public ToDoubleFunction<Task> ms = task -> 10;

  /** What each warm run's time is multiplied by, from its number within the task. */
  public IntToDoubleFunction scatter = run -> 1;

  /** With a warm-up in the protocol: what the warm-up found, and every engine's floor. */
  public Function<Task, Boolean> settled = task -> true;

  public double floorMs = 1;

  /** The notes on the text that is saved for a task. Null saves no text. */
  public Function<Task, List<String>> notes = task -> null;

  /** Null leaves the task without a sample. */
  public Function<Task, Status> status = task -> Status.OK;

  public Function<Task, List<Work>> work = task -> List.of();

  /** How many of the two cores other programs use. Null saves no figure. */
  public Double otherCores;

  public Results write(Path folder) throws IOException {
    List<GraphKey> graphs = sizes.stream().map(nodes -> new GraphKey("bib", nodes, 42)).toList();
    List<SavedQuery> saved = savedQueries();
    Distribution zipfian = new Distribution.Zipfian(2.5);
    Map<Long, Long> histogram = Map.of(1L, 700L, 2L, 130L, 9L, 3L);
    Degrees degrees = new Degrees(graphs.get(0), label, label, "paper", "out", zipfian, histogram);
    try (ResultWriter writer = ResultWriter.open(folder, false)) {
      writer.begin(manifest(graphs), saved, List.of(degrees));
      for (GraphKey graph : graphs) {
        writer.expect(
            saved.stream().map(q -> new Expected(graph, q.key(), count(graph, q.key()))).toList());
        for (String engine : engines) {
          writer.load(new Load(engine, graph, graph.nodes(), 1234.5, 67.8, 1L << 22, 1L << 28));
          if (protocol.warmsUp()) {
            writer.warmUp(new WarmUp(engine, graph, 0, 1, 2500, 4000, true, floorMs));
          }
          if (otherCores != null) {
            writer.contention(new Contention(engine, graph, 0, 5000, 2, otherCores));
          }
          for (SavedQuery query : saved) {
            append(writer, new Task(engine, graph, query.key()));
          }
        }
      }
    }
    return Results.read(folder);
  }

  private List<SavedQuery> savedQueries() {
    List<SavedQuery> saved = new ArrayList<>();
    String formula = "(?x, ?z) <- (?x, \"" + label + "\", ?y), (?y, (a.b-)*, ?z), (?z, c, ?x)";
    for (String workload : workloads) {
      for (int i = 0; i < queries; i++) {
        QueryKey key = new QueryKey("bib", 42, workload, i);
        Map<String, String> texts = Map.of("sql", "SELECT '" + label + "'", "cypher", "RETURN 1");
        saved.add(new SavedQuery(key, CLASSES.get(i % 3), Shape.CYCLE, formula, texts));
      }
    }
    return saved;
  }

  private Manifest manifest(List<GraphKey> graphs) {
    return new Manifest(
        Manifest.FORMAT,
        "test",
        label,
        "2026-01-01T00:00:00Z",
        finished,
        protocol,
        graphs.stream().map(g -> new Manifest.GraphEntry(g, g.nodes(), "stretch", hash)).toList(),
        workloads.stream()
            .map(w -> new Manifest.WorkloadEntry("bib", 42, w, queries, "verified", "45"))
            .toList(),
        engines.stream()
            .map(
                e ->
                    new Manifest.EngineEntry(
                        e,
                        e,
                        "sql",
                        Map.of(),
                        protocol.cold(),
                        "1.0",
                        Map.of(label, label),
                        failures.get(e),
                        e.endsWith("+direct") ? Style.DIRECT : Style.PLANNED,
                        e.endsWith("+direct") ? e.replace("+direct", "") : null,
                        null))
            .toList(),
        new Manifest.Machine("Linux", "amd64", cpu, 2, 1L << 33, "17"));
  }

  private void append(ResultWriter writer, Task task) throws IOException {
    Status ending = status.apply(task);
    BigInteger count = count(task.graph(), task.query());
    if (notes.apply(task) != null) {
      writer.text(new SentText(task, label + " for " + task.engine(), notes.apply(task)));
    }
    for (Work each : work.apply(task)) {
      writer.work(each);
    }
    if (ending == Status.OK) {
      int runs = 1 + protocol.repetitions();
      for (int run = 0; run < protocol.rounds() * runs; run++) {
        boolean cold = run % runs == 0;
        double time = ms.applyAsDouble(task) * (cold ? 3 : scatter.applyAsDouble(run));
        writer.append(
            new Sample(
                task,
                run / runs,
                run,
                cold,
                1 + run / runs,
                ending,
                count,
                time,
                "",
                (cold || !protocol.warmsUp()) ? null : settled.apply(task)));
      }
    } else if (ending != null) {
      BigInteger answer = ending == Status.WRONG ? count.add(BigInteger.ONE) : null;
      writer.append(new Sample(task, 0, 0, true, 1, ending, answer, null, label));
    }
  }

  private static BigInteger count(GraphKey graph, QueryKey query) {
    return BigInteger.valueOf(graph.nodes()).pow(query.query() % 3);
  }
}
