package org.pathmark.harness.internal.checking;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Sets answers against each other where nothing else can check them. An engine must repeat its own
 * first answer. Which of several engines is right is decided when all have run, so a difference
 * between them is only put into words here.
 */
final class Agreement implements Closeable {
  /** One distinct answer to a request, and the engine that first gave it. */
  private record Given(String engine, SpelledRows rows, String remark) {}

  /** All that has been answered to one request. */
  private static final class Answers {
    final Map<RowDigest, Given> distinct = new LinkedHashMap<>();
    final Map<String, RowDigest> firstOfEngine = new HashMap<>();
  }

  /** Why an answer is wrong, or else how it differs from another engine's, if it does. */
  record Finding(boolean wrong, String words) {}

  private final ValueSpool kept = new ValueSpool();
  private final Map<Object, Answers> requests = new HashMap<>();

  synchronized Finding add(Object request, String engine, SpelledRows rows, RowDigest digest)
      throws IOException {
    Answers answers = requests.computeIfAbsent(request, unused -> new Answers());
    RowDigest first = answers.firstOfEngine.computeIfAbsent(engine, unused -> digest);
    if (!first.equals(digest)) {
      SpelledRows before = requireNonNull(answers.distinct.get(first)).rows();
      return new Finding(
          true,
          "its answer changed between executions; "
              + RowDifference.describe(before, rows, "only before: ", "only now: ", 2));
    }
    Given known = answers.distinct.get(digest);
    if (known == null) {
      String remark = "";
      if (!answers.distinct.isEmpty()) {
        Given other = answers.distinct.values().iterator().next();
        remark =
            RowDifference.describe(
                other.rows(),
                rows,
                "only " + other.engine() + " has ",
                "only " + engine + " has ",
                2);
      }
      known = new Given(engine, kept.keep(rows), remark);
      answers.distinct.put(digest, known);
    }
    return new Finding(false, known.remark());
  }

  @Override
  public void close() throws IOException {
    kept.close();
  }
}
