package org.pathmark.harness.statistics.internal;

import java.util.List;
import java.util.stream.Stream;
import org.pathmark.harness.statistics.Uncertainty;

/**
 * The independent parts of an estimate's error. Each gets its own quantile, by Banerjee's rule.
 * Satterthwaite's would trust a variance from three rounds too much whenever that is small by
 * chance.
 */
public final class Spread {
  public static final Spread NONE = new Spread(List.of(), 0);

  private final List<Uncertainty> parts;
  private final double shift;

  private Spread(List<Uncertainty> parts, double shift) {
    this.parts = parts;
    this.shift = shift;
  }

  /** A variance that is known, or taken to be. */
  public static Spread assumed(double variance) {
    return of(Uncertainty.assumed(variance));
  }

  /** A variance that was estimated with so many degrees of freedom. */
  public static Spread estimated(double variance, int degrees) {
    return of(Uncertainty.ofMean(variance * (degrees + 1), degrees + 1));
  }

  public static Spread of(Uncertainty part) {
    return new Spread(List.of(part), 0);
  }

  /** An error of up to this size, in either direction, that a slow spell may have caused. */
  static Spread shift(double size) {
    return new Spread(List.of(), size);
  }

  public Spread plus(Spread other) {
    return new Spread(
        Stream.concat(parts.stream(), other.parts.stream()).toList(), shift + other.shift);
  }

  /**
   * The half-width of the interval that misses the true value with this probability. A shift widens
   * it up to the size of a slow spell in all.
   */
  public double margin(double risk) {
    double random =
        Math.sqrt(parts.stream().mapToDouble(part -> Math.pow(part.margin(risk), 2)).sum());
    return Math.max(random, Math.min(NoiseModel.SLOW_SPELL, random + shift));
  }
}
