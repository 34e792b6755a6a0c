package org.pathmark.harness.internal.checking;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.server.RowSink;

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

  /** Where the execution is to put its rows. */
  default RowSink sink() {
    return RowSink.NONE;
  }

  /** Why an answer with this count, and with the rows in the sink, is wrong, if it is. */
  Optional<String> objection(BigInteger count) throws IOException;
}
