package org.pathmark.harness.compare;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summarizingDouble;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.results.Work;

/**
 * One counter of a query's work in two runs.
 *
 * @param counter its name in {@code work.csv}
 * @param before the mean of its counts in the earlier run
 * @param after the same in the later one
 * @param changed whether every later count differs from every earlier one by the threshold. The
 *     processor time never does, since it is as noisy as the machine
 */
public record WorkChange(String counter, double before, double after, boolean changed) {
  /** An index that is one page deeper, or a row that falls on the next page, is no change. */
  private static final double LEAST_DIFFERENCE = 8;

  /**
   * The counters that both runs have.
   *
   * @param threshold the least change that matters, as a fraction
   */
  public static List<WorkChange> between(List<Work> before, List<Work> after, double threshold) {
    Map<String, DoubleSummaryStatistics> earlier = byCounter(before);
    List<WorkChange> changes = new ArrayList<>();
    byCounter(after)
        .forEach(
            (counter, now) -> {
              DoubleSummaryStatistics then = earlier.get(counter);
              if (then != null) {
                boolean changed =
                    !counter.equals(Work.CPU_MS)
                        && (exceeds(now, then, threshold) || exceeds(then, now, threshold));
                changes.add(new WorkChange(counter, then.getAverage(), now.getAverage(), changed));
              }
            });
    return changes;
  }

  private static Map<String, DoubleSummaryStatistics> byCounter(List<Work> counts) {
    return counts.stream()
        .collect(groupingBy(Work::counter, LinkedHashMap::new, summarizingDouble(Work::value)));
  }

  /** Where threads race, counts vary, and a gap within the width of their ranges may be chance. */
  private static boolean exceeds(
      DoubleSummaryStatistics more, DoubleSummaryStatistics less, double threshold) {
    double gap = more.getMin() - less.getMax();
    double ranges = more.getMax() - more.getMin() + less.getMax() - less.getMin();
    return gap >= threshold * less.getMax() && gap >= LEAST_DIFFERENCE && gap > ranges;
  }

  /** The later count over the earlier, where no count is taken to be below 1. */
  public double ratio() {
    return Math.max(1, after) / Math.max(1, before);
  }

  /** Such as "120 buffers, now 260". */
  public String sentence() {
    return counter.equals(Work.CPU_MS)
        ? Figures.rounded(before) + " ms of CPU, now " + Figures.rounded(after)
        : Figures.whole(Math.round(before))
            + " "
            + counter.replace('_', ' ')
            + ", now "
            + Figures.whole(Math.round(after));
  }
}
