package org.pathmark.harness.internal.traffic.plan;

import java.time.Duration;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The requests of one stage, which the clients take in turn. With a rate they arrive at random, as
 * those of independent users do, but in just the number that the rate asks for. No time depends on
 * an answer, so a stalled engine cannot hold the later requests back.
 */
public final class Arrivals {
  /** A request, and the nanosecond of the stage at which it is due. Without a rate, that is 0. */
  public record Arrival(Call call, long due) {}

  private final Mix mix;
  private final SplittableRandom calls;
  private final SplittableRandom gaps;
  private final boolean paced;
  private final long length;
  private long left;
  private double time;

  /** The calls come in the same order whatever the rate. Without one, they never end. */
  public Arrivals(Mix mix, long seed, @Nullable Double rate, Duration duration) {
    this.mix = mix;
    calls = new SplittableRandom(seed);
    gaps = calls.split();
    paced = rate != null;
    length = duration.toNanos();
    left = rate == null ? Long.MAX_VALUE : Math.round(rate * length / 1e9);
  }

  /** The next request, or null after the last. */
  public synchronized @Nullable Arrival next() {
    if (left == 0) {
      return null;
    }
    if (paced) {
      // This is the least of so many points that are spread evenly at random over the time left.
      time -= (length - time) * Math.expm1(Math.log1p(-gaps.nextDouble()) / left);
    }
    left--;
    return new Arrival(mix.draw(calls), (long) time);
  }
}
