package org.pathmark.harness.hunt;

import java.math.BigInteger;
import java.util.stream.Stream;
import org.pathmark.adapter.api.Style;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.run.UntimedEngine.Reply;

/** What the evaluator and an engine made of one query in one form: a style, or an idiom. */
record Check(String form, BigInteger expected, Reply reply) {
  /** The style that asks for its form. */
  Style style() {
    return Stream.of(Style.values())
        .filter(one -> one.label().equals(form))
        .findAny()
        .orElse(Style.BEST);
  }

  /** Its form, as a reader would call it. */
  String title() {
    return form + (style() == Style.BEST ? " idiom" : " style");
  }

  Status status() {
    return reply.status();
  }

  /** Whether it is a wrong answer or a crash. A timeout is neither. */
  boolean failed() {
    return status() == Status.WRONG || status() == Status.ERROR;
  }

  /** The kind of failure, in a few words. */
  String symptom() {
    BigInteger count = reply.count();
    if (count == null) {
      return "an error";
    }
    if (count.equals(expected)) {
      return "wrong rows";
    }
    return count.compareTo(expected) < 0 ? "too few answers" : "too many answers";
  }

  /** The engine's count, or else why there is none. */
  String actual() {
    BigInteger count = reply.count();
    return count != null
        ? count + (failed() && count.equals(expected) ? ": " + reply.message() : "")
        : status().label() + (reply.message().isEmpty() ? "" : ": " + reply.message());
  }
}
