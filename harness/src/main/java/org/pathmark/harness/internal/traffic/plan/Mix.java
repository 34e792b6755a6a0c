package org.pathmark.harness.internal.traffic.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.workload.FixedStarts;
import org.pathmark.harness.internal.inputs.Fingerprint;
import org.pathmark.harness.internal.inputs.Inputs;
import org.pathmark.harness.internal.inputs.Inputs.GraphInput;
import org.pathmark.harness.internal.inputs.Inputs.KeyedQuery;
import org.pathmark.harness.internal.texts.Binding;
import org.pathmark.harness.internal.texts.BoundQuery;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.results.QueryKey;

/** The queries on one graph with their weights, and the calls that each is sent as. */
public final class Mix {
  /** Each call costs every engine a translation, so many queries get fewer starts each. */
  private static final int DEFAULT_CALLS = 10_000;

  private static final int DEFAULT_STARTS = 1000;

  private final List<String> names = new ArrayList<>();
  private final List<List<Call>> byQuery = new ArrayList<>();
  private final List<Call> calls = new ArrayList<>();

  /** For each query, the sum of its weight and of all before it. */
  private final double[] cumulative;

  private final boolean returnsRows;
  private int started;

  /** A query of the suite, under a name of its own. */
  private record Entry(String name, KeyedQuery query, double weight) {}

  /** Refuses weights that name nothing, or that leave a graph without a query. */
  public static void requireUsable(Inputs inputs, Map<String, Double> weights) {
    Set<String> known = new LinkedHashSet<>();
    for (GraphInput input : inputs.graphs) {
      List<Entry> entries = entries(inputs, input, weights);
      entries.forEach(
          entry -> Collections.addAll(known, entry.query().key().workload(), entry.name()));
      if (entries.stream().allMatch(entry -> entry.weight() == 0)) {
        throw new InputException("--weights leaves no query on " + input.title());
      }
    }
    for (String name : weights.keySet()) {
      if (!known.contains(name)) {
        throw new InputException(
            "--weights: no query or workload is named "
                + name
                + "; there are "
                + String.join(", ", known));
      }
    }
  }

  private static List<Entry> entries(Inputs inputs, GraphInput input, Map<String, Double> weights) {
    Map<QueryKey, @Nullable String> named = new HashMap<>();
    inputs.saved.forEach(query -> named.put(query.key(), query.name()));
    List<String> all =
        input.queries().stream()
            .map(query -> requireNonNullElse(named.get(query.key()), ""))
            .toList();
    List<Entry> entries = new ArrayList<>();
    for (KeyedQuery query : input.queries()) {
      String workload = query.key().workload();
      String place = workload + " " + query.key().query();
      String own = all.get(entries.size());
      String name =
          own.isEmpty()
              ? place
              : Collections.frequency(all, own) == 1 ? own : own + " (" + place + ")";
      entries.add(
          new Entry(name, query, weights.getOrDefault(name, weights.getOrDefault(workload, 1.0))));
    }
    return entries;
  }

  /** The most rows to draw for a query's parameters, where nothing gives them. */
  public static int drawnRows(TrafficOptions options) {
    return Math.max(1, requireNonNullElse(options.starts(), DEFAULT_STARTS));
  }

  /**
   * Draws the starts. A query gets none if it has parameters, own texts, a node or only one column.
   */
  public Mix(
      Inputs inputs,
      GraphInput input,
      Evaluator evaluator,
      long seed,
      TrafficOptions options,
      boolean returnsRows) {
    this.returnsRows = returnsRows;
    List<Entry> sent =
        entries(inputs, input, options.weights()).stream()
            .filter(entry -> entry.weight() > 0)
            .toList();
    FixedStarts chooser = new FixedStarts(input.graph(), evaluator, seed);
    int wanted =
        requireNonNullElse(
            options.starts(), Math.max(1, Math.min(DEFAULT_STARTS, DEFAULT_CALLS / sent.size())));
    List<Map<String, Query>> drawn =
        evaluator.inParallel(
            sent,
            entry ->
                wanted == 0
                        || !entry.query().bound().texts().isEmpty()
                        || namesANode(entry.query().query())
                    ? Map.of()
                    : chooser.draw(entry.query().query(), wanted));
    cumulative = new double[sent.size()];
    for (int i = 0; i < sent.size(); i++) {
      Entry entry = sent.get(i);
      cumulative[i] = (i == 0 ? 0 : cumulative[i - 1]) + entry.weight();
      names.add(entry.name());
      byQuery.add(new ArrayList<>());
      drawn
          .get(i)
          .forEach((node, query) -> add(entry.name() + " from " + node, BoundQuery.of(query)));
      if (drawn.get(i).isEmpty()) {
        BoundQuery bound = entry.query().bound();
        for (Binding row : bound.bindings()) {
          add(
              entry.name() + (bound.hasParameters() ? " with " + row.label() : ""),
              new BoundQuery(List.of(row), bound.texts(), bound.expected()));
        }
      } else {
        started++;
      }
    }
  }

  private static boolean namesANode(Query query) {
    return query.rules().stream()
        .flatMap(rule -> rule.body().stream())
        .flatMap(conjunct -> Stream.of(conjunct.source(), conjunct.target()))
        .anyMatch(Term.Constant.class::isInstance);
  }

  /** Adds a call to the latest query. */
  private void add(String title, BoundQuery bound) {
    Call call = new Call(calls.size(), names.size() - 1, title, bound, bound.result(returnsRows));
    calls.add(call);
    byQuery.get(call.query()).add(call);
  }

  /** What is sent, in a sentence for the user. */
  public String describe() {
    return "%s, as %s.%s"
        .formatted(
            Figures.of(names.size(), "query", "queries"),
            Figures.of(calls.size(), "request", "different requests"),
            started == 0
                ? ""
                : " In "
                    + started
                    + ", a start node takes the place of the first column; --starts 0 sends them as written.");
  }

  /** The names of the queries. */
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** All calls, by their numbers. */
  public List<Call> calls() {
    return Collections.unmodifiableList(calls);
  }

  /** The calls of one query, in random order. */
  public List<Call> calls(int query) {
    return Collections.unmodifiableList(byQuery.get(query));
  }

  /** A query by its weight, and then any of its calls. */
  Call draw(SplittableRandom random) {
    double point = random.nextDouble(cumulative[cumulative.length - 1]);
    int found = Arrays.binarySearch(cumulative, point);
    List<Call> own = byQuery.get(found >= 0 ? found + 1 : -found - 1);
    return own.get(random.nextInt(own.size()));
  }

  /** Stands for the calls and the weights, so that a comparison can tell whether they changed. */
  public String digest() {
    MessageDigest digest = Fingerprint.digest();
    digest.update(Arrays.toString(cumulative).getBytes(UTF_8));
    for (Call call : calls) {
      Query meaning = call.meaning();
      digest.update(
          (call.title() + (meaning == null ? "" : Ucrpq.format(meaning))).getBytes(UTF_8));
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
