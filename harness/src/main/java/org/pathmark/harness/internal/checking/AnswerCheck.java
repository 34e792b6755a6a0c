package org.pathmark.harness.internal.checking;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.harness.results.Sample;

/** Judges one execution. */
@FunctionalInterface
public interface AnswerCheck {
  /** Holds a count to this one, or to nothing if none is known. */
  static AnswerCheck ofCount(@Nullable BigInteger expected) {
    return count ->
        expected == null || expected.equals(count)
            ? Optional.empty()
            : Optional.of("expected " + expected);
  }

  /**
   * What a check has found beside its verdict.
   *
   * @param answers how many the reply stands for, which for a column called count is its value
   * @param remark how it differs from another engine's, where nothing says which is right
   */
  record Finding(BigInteger answers, Sample.Detail detail, String remark) {}

  /**
   * That of a query with parameters or own texts. Without an answer, it only names the parameters.
   */
  default Optional<Finding> finding() {
    return Optional.empty();
  }

  /** Where the execution is to put its rows. */
  default RowSink sink() {
    return RowSink.NONE;
  }

  /** Why an answer with this count, and with the rows in the sink, is wrong, if it is. */
  Optional<String> objection(BigInteger count) throws IOException;
}
