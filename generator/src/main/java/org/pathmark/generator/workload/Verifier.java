package org.pathmark.generator.workload;

import static org.pathmark.generator.workload.Pilots.Size.LARGE;
import static org.pathmark.generator.workload.Pilots.Size.MEDIUM;
import static org.pathmark.generator.workload.Pilots.Size.SMALL;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.selectivity.ChainSampler.Chain;
import org.pathmark.generator.selectivity.GrowthModel;
import org.pathmark.generator.selectivity.SelectivityClass;

/**
 * Accepts a class only if two checks agree. The growth model predicts the exponent on very large
 * graphs from the schema alone. Counts on pilot graphs show what happens on small ones, where a
 * result may be empty, may still be filling up, or may be all pairs of two types.
 *
 * <p>The model must bound the exponent within 0.1 of the class. Zipfian hubs of exponent s have
 * n^(1/(s-1)) neighbours, so a product of them grows like n^1.33 at s = 2.5 and has no class. The
 * pilots have 2K, 8K and 32K nodes and four derived seeds. The measured exponent must be within
 * 0.15 of the class on each seed and 0.08 on average, and large counts are sampled. The query must
 * also have answers on eight pilots of 2K nodes.
 */
final class Verifier implements CandidateFilter {
  private static final int SERIES = 4;
  private static final int SERIES_FOR_ANSWERS = 8;

  /** How far the exponent may be off between neighbouring sizes, where it is noisiest. */
  private static final double STEP_TOLERANCE = 0.25;

  private static final double SERIES_TOLERANCE = 0.15;
  private static final double MEAN_TOLERANCE = 0.08;

  private final GrowthModel model;
  private final Pilots pilots;

  Verifier(Schema schema, Pilots pilots) {
    model = new GrowthModel(schema);
    this.pilots = pilots;
  }

  @Override
  public boolean predicts(Chain chain, SelectivityClass wanted) {
    return model.of(chain.expressions()).isWithin(wanted);
  }

  @Override
  public Optional<Rejection> rejection(Query query, @Nullable SelectivityClass wanted) {
    if (confirms(query, wanted)) {
      return Optional.empty();
    }
    return Optional.of(wanted == null ? Rejection.NO_ANSWER : Rejection.OTHER_GROWTH);
  }

  private boolean confirms(Query query, @Nullable SelectivityClass wanted) {
    return (wanted == null || growsAs(query, wanted))
        && IntStream.range(wanted == null ? 0 : SERIES, SERIES_FOR_ANSWERS)
            .allMatch(series -> pilots.hasAnswer(query, series, SMALL))
        && (wanted != null || pilots.hasAnswer(query, 0, MEDIUM));
  }

  /**
   * Most candidates that fail do so on the first series. The other series then run side by side.
   */
  private boolean growsAs(Query query, SelectivityClass wanted) {
    double total = errorOnSeries(query, wanted, 0);
    if (Double.isNaN(total)) {
      return false;
    }
    IntStream.range(1, SERIES).forEach(pilots::prepare);
    for (double error :
        IntStream.range(1, SERIES)
            .parallel()
            .mapToDouble(series -> errorOnSeries(query, wanted, series))
            .toArray()) {
      total += error;
    }
    return Math.abs(total / SERIES) <= MEAN_TOLERANCE;
  }

  /** The error of the exponent over one series, or NaN if that series alone rules the class out. */
  private double errorOnSeries(Query query, SelectivityClass wanted, int series) {
    double small = pilots.count(query, series, SMALL);
    if (small == 0) {
      return Double.NaN;
    }
    double lower = error(small, pilots.count(query, series, MEDIUM), wanted, MEDIUM);
    if (Math.abs(lower) > STEP_TOLERANCE) {
      return Double.NaN;
    }
    double whole = error(small, pilots.count(query, series, LARGE), wanted, LARGE);
    return Math.abs(whole) > SERIES_TOLERANCE || Math.abs(2 * whole - lower) > STEP_TOLERANCE
        ? Double.NaN
        : whole;
  }

  /** The measured exponent from the small size to another, less the exponent of the class. */
  private static double error(
      double small, double count, SelectivityClass wanted, Pilots.Size size) {
    return StrictMath.log(count / small) / StrictMath.log((double) size.nodes / SMALL.nodes)
        - wanted.exponent();
  }
}
