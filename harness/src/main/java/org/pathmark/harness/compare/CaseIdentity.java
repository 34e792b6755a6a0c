package org.pathmark.harness.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.harness.report.RunView;
import org.pathmark.harness.results.Expected;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.SavedQuery;

/**
 * What makes a query on a graph the same one in two runs: the graph's edges, the workload's name,
 * and what the query asks from which start. Neither its position in the workload counts, nor
 * brackets that its normal form multiplies out.
 */
public final class CaseIdentity {
  private record Parts(
      GraphKey graph,
      String edges,
      String workload,
      String formula,
      Optional<String> start,
      int copy) {}

  private final Parts parts;

  private CaseIdentity(Parts parts) {
    this.parts = parts;
  }

  /** The cases of a run, in its order. */
  public static Map<CaseIdentity, RunView.Case> index(RunView run) {
    Map<GraphKey, String> hashes = new HashMap<>();
    run.results().manifest().graphs().forEach(graph -> hashes.put(graph.key(), graph.hash()));
    Map<String, String> normalForms = new HashMap<>();
    Map<CaseIdentity, RunView.Case> cases = new LinkedHashMap<>();
    for (RunView.Case one : run.cases()) {
      SavedQuery query = one.query();
      // Without a meaning it is known by its name, so that a changed text is set against the old.
      String formula =
          (query.formula().isEmpty()
                  ? "@name " + query.name()
                  : normalForms.computeIfAbsent(query.formula(), CaseIdentity::normalForm))
              + requireNonNullElse(query.parameters(), "");
      String edges = hashes.getOrDefault(one.graph(), "");
      Optional<String> start =
          run.results().description(one.graph(), query.key()).map(Expected::start);
      // A workload may hold a query several times, and the copies pair up in order.
      CaseIdentity identity;
      int copy = 0;
      do {
        identity =
            new CaseIdentity(
                new Parts(one.graph(), edges, query.key().workload(), formula, start, copy++));
      } while (cases.putIfAbsent(identity, one) != null);
    }
    return cases;
  }

  /** A few characters that tell the queries of one workload apart, whatever their places. */
  public String digest() {
    String asked = parts.formula() + "\n" + parts.start().orElse("") + "\n" + parts.copy();
    return UUID.nameUUIDFromBytes(asked.getBytes(UTF_8)).toString().substring(0, 8);
  }

  private static String normalForm(String formula) {
    try {
      return Ucrpq.formatNormalized(Ucrpq.parse(formula));
    } catch (InputException unreadable) {
      // A text that a later version wrote is still the same query as an equal text.
      return formula;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CaseIdentity identity && parts.equals(identity.parts);
  }

  @Override
  public int hashCode() {
    return parts.hashCode();
  }
}
