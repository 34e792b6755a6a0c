package org.pathmark.harness.internal.checking;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;

/** A million rows, which are more than the spool's buffer holds. */
class RowCheckerTest {
  private static final int RING = 1000;
  private static final long PAIRS = (long) RING * RING;
  private static final Query ALL_PAIRS = Ucrpq.parse("(?x, ?y) <- (?x, next*, ?y)");

  @Test
  void anyOrderIsRightAndOneRowInThePlaceOfAnotherIsFound() throws IOException {
    MemoryGraph.Builder ring = MemoryGraph.builder();
    for (int node = 0; node < RING; node++) {
      ring.add("n" + node, "next", "n" + (node + 1) % RING);
    }
    Graph graph = ring.build();

    try (RowChecker checker = new RowChecker(graph, Evaluator.of(graph), Budget.DEFAULT)) {
      assertThat(check(checker, pair -> pair * 7919 % PAIRS)).isEmpty();
      assertThat(check(checker, pair -> pair == 5007 ? 999_001 : pair))
          .contains(
              "the right number of wrong rows; missing rows include (n5, n7);"
                  + " surplus rows include (n999, n1)");
      assertThat(check(checker, pair -> PAIRS - 1 - pair)).isEmpty();
    }
  }

  private static Optional<String> check(RowChecker checker, LongUnaryOperator pairs)
      throws IOException {
    AnswerCheck check = checker.next(ALL_PAIRS, BigInteger.valueOf(PAIRS), true);
    RowSink sink = check.sink();
    for (long i = 0; i < PAIRS; i++) {
      sink.integer(pairs.applyAsLong(i) / RING);
      sink.integer(pairs.applyAsLong(i) % RING);
      sink.endRow();
    }
    return check.objection(BigInteger.valueOf(PAIRS));
  }
}
