package org.pathmark.harness.internal.checking;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.pathmark.adapter.api.Constants;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.harness.internal.texts.Binding;
import org.pathmark.harness.internal.texts.BoundQuery;
import org.pathmark.harness.internal.texts.CsvFile;
import org.pathmark.harness.internal.texts.OwnText;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Sample;

/**
 * Checks answers to queries that have parameters or own texts, on one graph. It takes the strongest
 * source that there is: the evaluator, else the expected rows, else the other answers. Several
 * threads may use it, each with a spool of its own.
 */
public final class BoundChecker implements Closeable {
  private static final String TIES =
      "; ties under its LIMIT may be the cause, so order by more columns";

  /**
   * A count that the evaluator found and an engine returned shows that the rows are within reach.
   */
  private static final Budget UNLIMITED = Budget.ofWork(Long.MAX_VALUE);

  private final Graph graph;
  private final Evaluator evaluator;
  private final Budget budget;
  private final Map<Query, Optional<BigInteger>> counts = new ConcurrentHashMap<>();
  private final Map<Object, RowDigest> rightDigests = new ConcurrentHashMap<>();
  private final Agreement agreement = new Agreement();

  /** The budget limits each count, and the search for the rows that a wrong answer lacks. */
  public BoundChecker(Graph graph, Evaluator evaluator, Budget budget) {
    this.graph = graph;
    this.evaluator = evaluator;
    this.budget = budget;
  }

  /** The number of answers, unless there is no meaning or the evaluator gives up. It is kept. */
  public Optional<BigInteger> count(Binding binding) {
    Query meaning = binding.meaning();
    return meaning == null
        ? Optional.empty()
        : counts.computeIfAbsent(meaning, query -> evaluator.count(query, budget));
  }

  /**
   * The check of one execution, whose rows go into the spool.
   *
   * @param row the position of its binding
   * @param engine the name of the results to which it belongs
   */
  public AnswerCheck next(BoundQuery query, int row, String engine, Reply reply, ValueSpool spool) {
    spool.clear();
    return new Execution(query, query.bindings().get(row), engine, reply, spool);
  }

  private final class Execution implements AnswerCheck {
    private final BoundQuery query;
    private final Binding binding;
    private final String engine;
    private final Reply reply;
    private final ValueSpool spool;
    private BigInteger answers = BigInteger.ZERO;
    private QueryResult.Check checked = QueryResult.Check.NONE;
    private String digest = "";
    private String remark = "";

    Execution(BoundQuery query, Binding binding, String engine, Reply reply, ValueSpool spool) {
      this.query = query;
      this.binding = binding;
      this.engine = engine;
      this.reply = reply;
      this.spool = spool;
    }

    @Override
    public RowSink sink() {
      return reply == Reply.COUNT ? RowSink.NONE : spool;
    }

    @Override
    public Optional<Finding> finding() {
      return Optional.of(
          new Finding(answers, new Sample.Detail(binding.label(), digest, checked), remark));
    }

    @Override
    public Optional<String> objection(BigInteger count) throws IOException {
      answers = count;
      Optional<BigInteger> stated = reply == Reply.COUNT ? Optional.of(count) : statedCount(count);
      Optional<String> objection = stated.isPresent() ? ofCount(stated.get()) : ofRows(count);
      return objection.map(
          words -> binding.values().isEmpty() ? words : "with " + binding.label() + ": " + words);
    }

    /** A column called count stands for that many rows, and a truth value for a match or none. */
    private Optional<BigInteger> statedCount(BigInteger rows) throws IOException {
      Query meaning = binding.meaning();
      CsvFile expected = query.expected();
      boolean counts =
          Values.isCount(spool.columnNames())
              && (meaning != null || (expected != null && !Values.isCount(expected.header())));
      boolean asks = meaning != null && meaning.arity() == 0;
      if (!rows.equals(BigInteger.ONE) || !(counts || asks)) {
        return asks ? Optional.of(rows) : Optional.empty();
      }
      List<String> only = new ArrayList<>();
      spool.rows().forEach(only::addAll);
      if (counts) {
        return only.stream()
            .filter(value -> value.matches("\\d+"))
            .map(BigInteger::new)
            .findFirst();
      }
      return Optional.of(Values.denies(only) ? BigInteger.ZERO : BigInteger.ONE);
    }

    private Optional<String> ofCount(BigInteger stated) throws IOException {
      answers = stated;
      Optional<BigInteger> right = rightCount();
      if (right.isPresent()) {
        return AnswerCheck.ofCount(right.get()).objection(stated);
      }
      SpelledRows alone =
          rows -> {
            rows.accept(List.of(stated.toString()));
            return true;
          };
      return agree("count", alone, alone.digest().orElseThrow());
    }

    private Optional<BigInteger> rightCount() throws IOException {
      CsvFile expected = query.expected();
      Optional<BigInteger> right =
          expected == null
              ? count(binding)
              : Optional.of(
                  BigInteger.valueOf(rightDigest(expected, rowsOf(expected, List.of())).rows()));
      if (right.isPresent()) {
        checked = expected == null ? QueryResult.Check.EVALUATOR : QueryResult.Check.EXPECTED;
      }
      return right;
    }

    private Optional<String> ofRows(BigInteger count) throws IOException {
      Query meaning = binding.meaning();
      SpelledRows given = meaning == null ? spool.rows() : spool.rows().mapValues(this::node);
      RowDigest found = given.digest().orElseThrow();
      digest = HexFormat.of().toHexDigits(found.sum());
      if (!count.equals(BigInteger.valueOf(found.rows()))) {
        return Optional.of("it reported " + count + " rows, and returned " + found.rows());
      }
      Optional<BigInteger> rightCount = rightCount();
      if (rightCount.isEmpty()) {
        return agree("rows", given, found);
      }
      boolean asMany = rightCount.get().equals(count);
      CsvFile expected = query.expected();
      SpelledRows right =
          expected != null
              ? rowsOf(expected, spool.kinds())
              : rowsOf(requireNonNull(meaning), asMany ? UNLIMITED : budget);
      if (asMany
          && rightDigest(
                  expected != null ? List.of(expected, spool.kinds()) : requireNonNull(meaning),
                  right)
              .equals(found)) {
        return Optional.empty();
      }
      String difference = RowDifference.describe(right, given);
      return Optional.of(
          (asMany ? "the right number of wrong rows" : "expected " + rightCount.get())
              + (asMany && expected != null ? ties() : "")
              + (difference.isEmpty() ? "" : "; " + difference));
    }

    private Optional<String> agree(String kind, SpelledRows rows, RowDigest found)
        throws IOException {
      Agreement.Finding finding =
          agreement.add(List.of(query.texts(), binding, kind), engine, rows, found);
      remark = finding.words().isEmpty() ? "" : finding.words() + ties();
      return finding.wrong() ? Optional.of(remark) : Optional.empty();
    }

    private String ties() {
      return query.texts().stream().anyMatch(OwnText::hasLimit) ? TIES : "";
    }

    private String node(String value) {
      if (reply != Reply.IDS) {
        return Values.node(value);
      }
      boolean known =
          Constants.isNumber(value)
              && Long.parseLong(value) >= 0
              && Long.parseLong(value) < graph.nodeCount();
      return known ? Values.node(graph.nodeName(Long.parseLong(value))) : "<no node>";
    }
  }

  private RowDigest rightDigest(Object source, SpelledRows right) throws IOException {
    RowDigest known = rightDigests.get(source);
    if (known == null) {
      known =
          right
              .digest()
              .orElseThrow(
                  () -> new IOException("the evaluator lacks the memory to list the right rows"));
      rightDigests.put(source, known);
    }
    return known;
  }

  private SpelledRows rowsOf(Query meaning, Budget within) {
    return SpelledRows.of(
        rows -> evaluator.forEachAnswer(meaning, within, rows),
        id -> Values.node(graph.nodeName(id)));
  }

  /** A file has no types, so each field is read as the kind of value that the engine gave there. */
  private static SpelledRows rowsOf(CsvFile file, List<Values.Kind> kinds) {
    return rows -> {
      file.forEachRow(
          (line, fields) ->
              rows.accept(
                  IntStream.range(0, fields.size())
                      .mapToObj(
                          i ->
                              (i < kinds.size() ? kinds.get(i) : Values.Kind.TEXT)
                                  .spellField(fields.get(i)))
                      .toList()));
      return true;
    };
  }

  @Override
  public void close() throws IOException {
    agreement.close();
  }
}
