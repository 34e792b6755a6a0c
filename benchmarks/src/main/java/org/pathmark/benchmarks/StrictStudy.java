package org.pathmark.benchmarks;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.QueryFiles;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.generator.workload.WorkloadQuery;

/**
 * Checks a file of queries against the strict rules and their classes, on graphs that the generator
 * never saw, with exact counts and none of the code that selected them. Arguments: {@code CONFIG
 * QUERIES GRAPH_SEEDS}, where the seeds are separated by commas.
 *
 * <p>Each column from {@code checked} on counts pairs of a query and a graph seed. Every failure
 * goes to standard error.
 */
public final class StrictStudy {
  private static final long NODES = 4000;

  private StrictStudy() {}

  public static void main(String[] args) {
    Configuration configuration = Configurations.load(args[0], System.err::println);
    List<WorkloadQuery> queries = QueryFiles.read(Path.of(args[1]), System.err::println).queries();
    Tally tally = new Tally();
    for (String seed : args[2].split(",", -1)) {
      check(queries, configuration.schema(), Long.parseLong(seed), tally);
    }
    System.out.println(
        "configuration,queries,checked,own_answers,no_idle_part,both,with_class,keeps_class");
    System.out.printf(
        Locale.ROOT,
        "%s,%d,%d,%d,%d,%d,%d,%d%n",
        configuration.name(),
        queries.size(),
        tally.checked,
        tally.own,
        tally.noIdlePart,
        tally.both,
        tally.withClass,
        tally.keepsClass);
  }

  private static final class Tally {
    int checked;
    int own;
    int noIdlePart;
    int both;
    int withClass;
    int keepsClass;
  }

  private static void check(List<WorkloadQuery> queries, Schema schema, long seed, Tally tally) {
    ExactAnswers answers =
        new ExactAnswers(Evaluator.of(GeneratedGraph.of(schema, NODES, seed, Matching.STRETCH)));
    List<Evaluator> series = SelectivityStudy.graphs(schema, seed);
    for (int i = 0; i < queries.size(); i++) {
      Query query = queries.get(i).query();
      List<Query> others = new ArrayList<>(queries.stream().map(WorkloadQuery::query).toList());
      others.remove(i);
      boolean own = answers.differsFromAll(query, others, "shares its answers with");
      boolean noIdlePart =
          answers.differsFromAll(query, ReducedQueries.of(query), "has an idle part, as shown by");
      tally.checked++;
      tally.own += own ? 1 : 0;
      tally.noIdlePart += noIdlePart ? 1 : 0;
      tally.both += own && noIdlePart ? 1 : 0;
      SelectivityClass claim = queries.get(i).selectivity();
      if (claim != null) {
        double exponent = SelectivityStudy.exponent(queries.get(i), series);
        tally.withClass++;
        if (Math.abs(exponent - claim.exponent()) <= SelectivityStudy.TOLERANCE) {
          tally.keepsClass++;
        } else {
          System.err.printf(
              Locale.ROOT, "%s but %.2f: %s%n", claim.label(), exponent, Ucrpq.format(query));
        }
      }
    }
  }

  /** Two results are the same set exactly if each is as large as their union. */
  private static final class ExactAnswers {
    private final Evaluator evaluator;
    private final Map<Query, Optional<BigInteger>> counts = new HashMap<>();

    ExactAnswers(Evaluator evaluator) {
      this.evaluator = evaluator;
    }

    /** A query without answers fails, and so does one that the evaluator gives up on. */
    boolean differsFromAll(Query query, List<Query> others, String fault) {
      if (count(query).orElse(BigInteger.ZERO).signum() == 0) {
        System.err.println(Ucrpq.format(query) + " has no answer, or no count");
        return false;
      }
      Optional<Query> same = others.stream().filter(other -> mayBeSame(query, other)).findFirst();
      same.ifPresent(
          other ->
              System.err.println(Ucrpq.format(query) + "\n  " + fault + " " + Ucrpq.format(other)));
      return same.isEmpty();
    }

    private boolean mayBeSame(Query query, Query other) {
      if (query.arity() != other.arity()) {
        return false;
      }
      Query union =
          new Query(Stream.concat(query.rules().stream(), other.rules().stream()).toList());
      return Stream.of(other, union)
          .allMatch(each -> count(each).isEmpty() || count(each).equals(count(query)));
    }

    private Optional<BigInteger> count(Query query) {
      return counts.computeIfAbsent(query, evaluator::count);
    }
  }
}
