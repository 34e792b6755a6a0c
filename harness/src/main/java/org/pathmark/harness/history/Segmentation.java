package org.pathmark.harness.history;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Cuts a series of points into pieces, each a level or a straight slope, by optimal partitioning.
 *
 * <p>The cost of a way to cut is its sum of squared errors, plus a penalty for each cut and for
 * each slope. The best way to cut the first n points ends in some piece, and before that piece it
 * is the best way to cut fewer points, so one pass over all pairs of positions finds it. Methods
 * that cut a series in two again and again, as E-divisive means does, report a drift as a
 * staircase, and can miss a slowdown that was later undone.
 *
 * <p>Every cut must pass a t-test against the series' own noise, after what the machine did to all
 * queries of a run has been taken out.
 */
final class Segmentation {
  /** A level must hold for so many runs, so that a noisy night or two is no change. */
  static final int SHORTEST_LEVEL = 3;

  private static final int SHORTEST_SLOPE = 8;

  /**
   * Real times have spikes, and a few in a row look like a short level far more often than normal
   * noise would. So the penalty is about doubled for a piece of 3 points, and a tenth higher for
   * 10.
   */
  private static final double SHORTNESS = 11;

  /** The points from one position up to, and without, another. */
  record Piece(int from, int to, boolean sloped) {
    /** The variance of the fitted value at either end, for points of variance 1. */
    double endVariance() {
      return (sloped ? 4.0 : 1.0) / (to - from);
    }
  }

  // Sums over the first i points, from which any piece's fit follows in constant time.
  private final double[] sumX;
  private final double[] sumY;
  private final double[] sumXx;
  private final double[] sumXy;
  private final double[] sumYy;

  Segmentation(int[] x, double[] y) {
    sumX = new double[x.length + 1];
    sumY = sumX.clone();
    sumXx = sumX.clone();
    sumXy = sumX.clone();
    sumYy = sumX.clone();
    for (int i = 0; i < x.length; i++) {
      sumX[i + 1] = sumX[i] + x[i];
      sumY[i + 1] = sumY[i] + y[i];
      sumXx[i + 1] = sumXx[i] + (double) x[i] * x[i];
      sumXy[i + 1] = sumXy[i] + x[i] * y[i];
      sumYy[i + 1] = sumYy[i] + y[i] * y[i];
    }
  }

  /** The pieces of least cost, in order. There must be at least one point. */
  List<Piece> cut(double penalty) {
    int n = sumX.length - 1;
    if (n < 2 * SHORTEST_LEVEL) {
      return List.of(new Piece(0, n, false));
    }
    double[] best = new double[n + 1];
    int[] lastStart = new int[n + 1];
    boolean[] lastSloped = new boolean[n + 1];
    for (int to = 1; to <= n; to++) {
      best[to] = Double.POSITIVE_INFINITY;
      for (int from = 0; from <= to - SHORTEST_LEVEL; from++) {
        double shortness = SHORTNESS / ((double) (to - from) * (to - from));
        double level =
            best[from] + penalty * (1 + shortness) + centred(sumYy, sumY, sumY, from, to);
        double slope =
            to - from < SHORTEST_SLOPE
                ? level
                : level + penalty - slope(from, to) * centred(sumXy, sumX, sumY, from, to);
        if (level < best[to] || slope < best[to]) {
          best[to] = Math.min(level, slope);
          lastStart[to] = from;
          lastSloped[to] = slope < level;
        }
      }
    }
    Deque<Piece> pieces = new ArrayDeque<>();
    for (int to = n; to > 0; to = lastStart[to]) {
      pieces.addFirst(new Piece(lastStart[to], to, lastSloped[to]));
    }
    return List.copyOf(pieces);
  }

  /** The value at x of the least-squares fit to a piece. */
  double fitted(Piece piece, int x) {
    int count = piece.to() - piece.from();
    double meanX = (sumX[piece.to()] - sumX[piece.from()]) / count;
    double meanY = (sumY[piece.to()] - sumY[piece.from()]) / count;
    return piece.sloped() ? meanY + slope(piece.from(), piece.to()) * (x - meanX) : meanY;
  }

  private double slope(int from, int to) {
    return centred(sumXy, sumX, sumY, from, to) / centred(sumXx, sumX, sumX, from, to);
  }

  /** The sum over a piece of (a - mean of a) × (b - mean of b). */
  private static double centred(double[] sumAb, double[] sumA, double[] sumB, int from, int to) {
    return sumAb[to]
        - sumAb[from]
        - (sumA[to] - sumA[from]) * (sumB[to] - sumB[from]) / (to - from);
  }
}
