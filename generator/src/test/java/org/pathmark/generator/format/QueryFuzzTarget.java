package org.pathmark.generator.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Set;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.internal.queryfile.QuerySources;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadQuery;

/**
 * Jazzer's entry point for queries in any format. Only an input error may escape, and what is
 * accepted must be evaluated without a fault and be read back from {@code .ucrpq} text unchanged.
 */
public final class QueryFuzzTarget {
  private static final Evaluator EVALUATOR =
      Evaluator.of(MemoryGraph.builder().add("n", "a", "m").add("m", "b", "n").build());

  private QueryFuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] data) {
    Workload read;
    try {
      read =
          new QuerySources(true, Set.of(), warning -> {}).parse("f", "f", new String(data, UTF_8));
    } catch (InputException refused) {
      return;
    }
    for (WorkloadQuery query : read.queries()) {
      var unused = EVALUATOR.count(query.query(), Budget.ofWork(20_000));
    }
    Workload again = QueryFiles.parse("f", "f", QueryFiles.text(read), warning -> {});
    if (!again.equals(read)) {
      throw new AssertionError(read + " was written, but " + again + " read back");
    }
  }
}
