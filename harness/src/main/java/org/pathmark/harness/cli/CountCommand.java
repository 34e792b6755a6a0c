package org.pathmark.harness.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.format.QueryFiles;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.workload.AbsentNames;
import org.pathmark.generator.workload.ParameterDraws;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadQuery;
import org.pathmark.harness.internal.texts.Binding;
import org.pathmark.harness.internal.texts.Bindings;
import org.pathmark.harness.internal.texts.BoundQuery;
import org.pathmark.harness.internal.texts.CsvFile;
import org.pathmark.harness.internal.texts.WrittenQuery;
import org.pathmark.harness.results.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints the reference evaluator's count of each query. */
@Command(
    description = {
      "Counts the answers of each query exactly, without an engine.",
      "Prints CSV with the columns query,count, and name and parameters where queries have them.",
      "The count is empty where the budget ran out."
    },
    footer = "%nExample:%n  pathmark count --graph bib.txt --queries queries.ucrpq")
final class CountCommand extends BaseCommand {
  @Option(
      names = "--graph",
      required = true,
      paramLabel = "FILE",
      description = "The graph: a file or a folder.")
  Path graphFile;

  @Mixin GraphFileOptions graphOptions = new GraphFileOptions();

  @Option(
      names = "--queries",
      required = true,
      paramLabel = "QUERIES",
      description = "A .ucrpq or SPARQL file, a gMark workload, or a folder of query files.")
  Path queryFile;

  @Mixin QueryFileOptions queryOptions = new QueryFileOptions();

  @Option(
      names = "--params",
      paramLabel = "FILE",
      description = "A table of values for the queries' parameters. Default: some are drawn.")
  @Nullable Path params;

  @Option(
      names = "--max-work",
      paramLabel = "STEPS",
      converter = CountConverter.class,
      description = "Give up on a query after so many steps (default: 1e10, roughly a minute).")
  long work = Budget.DEFAULT.work();

  @Option(
      names = "--max-memory",
      paramLabel = "BYTES",
      converter = CountConverter.class,
      description = "The memory for a query's intermediate results (default: 1 GiB).")
  long bytes = Budget.DEFAULT.bytes();

  @Override
  public Integer call() throws IOException {
    CsvFile values = params == null ? null : CsvFile.of(params);
    Workload workload =
        QueryFiles.readWithParameters(
            queryFile, queryOptions.skipRefused, Bindings.columnNames(values), this::warn);
    List<WorkloadQuery> queries = workload.queries();
    Graph graph = graphOptions.read(graphFile, this);
    AbsentNames.warnings(queries, graph).forEach(this::warn);
    Evaluator evaluator = Evaluator.of(graph);
    ParameterDraws draws = new ParameterDraws(graph, evaluator, 0);
    Bindings bindings = new Bindings(graph, query -> draws.rows(query, Bindings.DRAWN), this::warn);
    List<WrittenQuery> written = new ArrayList<>();
    for (WorkloadQuery query : queries) {
      written.add(
          WrittenQuery.of(
              requireNonNullElse(query.name(), Integer.toString(written.size())),
              query.query(),
              values));
    }
    List<BoundQuery> bound = written.stream().map(bindings::bind).toList();
    int columns =
        bound.stream().anyMatch(BoundQuery::hasParameters)
            ? 4
            : queries.stream().anyMatch(query -> query.name() != null) ? 3 : 2;
    printRow(columns, "query", "count", "name", "parameters");
    for (int number = 0; number < queries.size(); number++) {
      for (Binding binding : bound.get(number).bindings()) {
        Optional<BigInteger> count =
            evaluator.count(requireNonNull(binding.meaning()), new Budget(work, bytes));
        printRow(columns, number, count.orElse(null), queries.get(number).name(), binding.label());
        if (count.isEmpty()) {
          warn(
              "gave up on query "
                  + written.get(number).name()
                  + "; raise --max-work or --max-memory to count it");
        }
      }
    }
    return ExitStatus.OK;
  }

  private void printRow(int columns, @Nullable Object... cells) {
    out().println(Csv.line(Arrays.copyOf(cells, columns)).stripTrailing());
  }
}
