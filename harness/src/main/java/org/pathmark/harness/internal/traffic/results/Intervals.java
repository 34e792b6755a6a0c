package org.pathmark.harness.internal.traffic.results;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** Counts requests in equal parts of a stage. Times are nanoseconds since its start. */
final class Intervals {
  private final long width;
  private final long[] right;
  private final Histogram[] responses;

  Intervals(Duration stage, int parts) {
    width = Math.max(1, stage.toNanos() / parts);
    right = new long[parts];
    responses = Stream.generate(() -> new Histogram(2)).limit(parts).toArray(Histogram[]::new);
  }

  void add(Ending ending, long due, long done) {
    if (ending == Ending.RIGHT && done / width < right.length) {
      right[(int) (done / width)]++;
    }
    if (ending.isTimed() || ending.isGivenUp()) {
      responses[(int) Math.min(due / width, right.length - 1)].recordValue((done - due) / 1000);
    }
  }

  /** The parts that were over by this time. */
  List<Interval> until(long end) {
    return IntStream.range(0, (int) Math.min(right.length, end / width))
        .mapToObj(
            i -> new Interval(i * width / 1e9, right[i] * 1e9 / width, Times.of(responses[i])))
        .toList();
  }
}
