package org.pathmark.generator.internal.graphfile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pathmark.generator.internal.graphfile.TableSample.Row;
import org.pathmark.generator.internal.text.UnreadFormats;

/** Tells files with a line for each node from tables of edges, which they can resemble. */
final class Adjacencies {
  private static final Set<String> METIS_EXTENSIONS = Set.of("graph", "metis", "mgraph", "chaco");

  private Adjacencies() {}

  /** Refuses an adjacency list or matrix, of which no choice of columns gives the edges. */
  static void refuse(TableSample sample, Separator separator) {
    List<Row> rows = sample.rows(separator);
    List<String> cells = rows.stream().flatMap(row -> row.fields().stream()).toList();
    List<Integer> widths = rows.stream().map(row -> row.fields().size()).distinct().toList();
    int widest = widths.stream().mapToInt(width -> width).max().orElse(0);
    if (widest <= 3) {
      return;
    }
    if (widths.size() >= 3 && cells.stream().allMatch(cell -> cell.matches("[0-9]++:?"))) {
      throw UnreadFormats.graph(sample.file(), "an adjacency list, with rows of many lengths");
    }
    if ((sample.whole() ? widest == rows.size() : widest >= rows.size())
        && 3 * cells.stream().filter(cell -> cell.matches("0(\\.0++)?")).count() >= cells.size()) {
      throw UnreadFormats.graph(sample.file(), "an adjacency matrix");
    }
  }

  /**
   * Whether a file that starts so is METIS's: the numbers of nodes and edges, and then for each
   * node a line of its neighbours, in which every edge appears from both ends.
   *
   * @param whole whether the file has no more text
   */
  static boolean isMetis(String head, boolean whole, String extension) {
    List<List<String>> lines =
        (whole ? head : head.substring(0, head.lastIndexOf('\n') + 1))
            .lines()
            .filter(line -> !line.startsWith("%"))
            .dropWhile(String::isBlank)
            .limit(10L * TableSample.LINES + 1)
            .map(Separator.SPACE::fields)
            .toList();
    if (lines.size() < 2
        || lines.get(0).size() < 2
        || !String.join(" ", lines.get(0)).matches("[0-9]{1,10} [0-9]{1,12}( [01]{1,3}( \\d)?)?")
        || !lines.stream().flatMap(List::stream).allMatch(cell -> cell.matches("[0-9]{1,18}"))) {
      return false;
    }
    List<String> counts = lines.get(0);
    List<List<String>> rows = new ArrayList<>(lines.subList(1, lines.size()));
    long nodes = Long.parseLong(counts.get(0));
    while (rows.size() > nodes && rows.get(rows.size() - 1).isEmpty()) {
      rows.remove(rows.size() - 1);
    }
    Set<List<Long>> arcs = arcs(counts, rows);
    if (rows.size() > nodes || arcs.stream().anyMatch(a -> a.get(1) < 1 || a.get(1) > nodes)) {
      return false;
    }
    if (METIS_EXTENSIONS.contains(extension)
        && rows.stream().map(List::size).distinct().count() > 2) {
      return true;
    }
    List<List<Long>> inside = arcs.stream().filter(arc -> arc.get(1) <= rows.size()).toList();
    boolean complete = whole && lines.size() <= 10 * TableSample.LINES;
    return inside.stream().anyMatch(arc -> !arc.get(0).equals(arc.get(1)))
        && inside.stream().allMatch(arc -> arcs.contains(List.of(arc.get(1), arc.get(0))))
        && (!complete
            || (arcs.size() == 2 * Long.parseLong(counts.get(1))
                && (rows.size() == nodes || METIS_EXTENSIONS.contains(extension))));
  }

  /** The three digits after the counts say if nodes have sizes and weights, and edges weights. */
  private static Set<List<Long>> arcs(List<String> counts, List<List<String>> rows) {
    int format = counts.size() > 2 ? Integer.parseInt(counts.get(2)) : 0;
    int weights = counts.size() > 3 ? Integer.parseInt(counts.get(3)) : 1;
    int first = format / 100 + format / 10 % 10 * weights;
    Set<List<Long>> arcs = new HashSet<>();
    for (int node = 0; node < rows.size(); node++) {
      for (int i = first; i < rows.get(node).size(); i += 1 + format % 10) {
        arcs.add(List.of(node + 1L, Long.parseLong(rows.get(node).get(i))));
      }
    }
    return arcs;
  }
}
