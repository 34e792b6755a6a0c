package org.pathmark.generator.internal.graphfile;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.pathmark.generator.internal.graphfile.TableSample.Row;

/**
 * Knows a temporal edge list by the order of its rows, where its times are numbers as small as its
 * ids: the third column never falls, while the second varies as the first does.
 */
final class RisingTimes {
  /** Fewer rows may rise by chance, and then loops speak against this reading. */
  private static final int FEW_ROWS = 10;

  private RisingTimes() {}

  static boolean areIn(List<Row> rows) {
    if (rows.size() < 3 || !rises(Row.column(rows, 2)) || isChain(rows)) {
      return false;
    }
    Set<String> sources = new HashSet<>(Row.column(rows, 0));
    Set<String> middles = new HashSet<>(Row.column(rows, 1));
    long loops = rows.stream().filter(row -> row.field(0).equals(row.field(1))).count();
    if (2 * middles.size() < sources.size()
        || (rows.size() < FEW_ROWS && 4 * loops >= rows.size())) {
      return false;
    }
    boolean linked = middles.stream().anyMatch(sources::contains);
    if (!rows.stream().allMatch(row -> row.isNumber(0) && row.isNumber(1))) {
      return linked || (middles.size() >= 4 && 3 * middles.size() > 2 * rows.size());
    }
    // Labels are numbered from 0 or 1 without gaps, and a few of them prove nothing.
    boolean gapless =
        middles.stream().allMatch(id -> id.length() < 9 && Integer.parseInt(id) <= middles.size());
    return middles.size() >= 4 || (middles.size() == 3 && (!gapless || (linked && loops == 0)));
  }

  private static boolean rises(List<String> times) {
    return times.stream().allMatch(time -> time.matches("[0-9]{1,18}"))
        && !times.get(0).equals(times.get(times.size() - 1))
        && IntStream.range(1, times.size())
            .allMatch(i -> Long.parseLong(times.get(i - 1)) <= Long.parseLong(times.get(i)));
  }

  /** The targets of a path such as 1 to 2, 2 to 3, 3 to 4 rise too. */
  private static boolean isChain(List<Row> rows) {
    return IntStream.range(1, rows.size())
            .allMatch(i -> rows.get(i).field(0).equals(rows.get(i - 1).field(2)))
        && rows.stream().anyMatch(row -> !row.field(1).equals(row.field(2)));
  }
}
