package org.pathmark.harness.reproduce;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.report.Cell;
import org.pathmark.harness.report.Figures;

/** The figures that the paper prints in its Tables 2, 3 and 4. */
final class Published {
  static final String SOURCE =
      "Published figures are from Bagan et al., gMark: Schema-Driven Generation of Graphs and"
          + " Queries, TKDE 2017 (arXiv 1511.08386), measured on an Intel Core i7 920 with 6 GB.";

  private final Map<List<String>, Figure> figures = new HashMap<>();

  /** A published value, with its standard deviation if the paper gives one. */
  record Figure(double value, @Nullable Double deviation) {
    Cell cell() {
      return deviation == null
          ? Cell.measured(value)
          : Cell.of(Figures.fixed(value, 3) + " ± " + Figures.fixed(deviation, 3), value);
    }
  }

  Published() throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().setCommentMarker('#').get();
    try (Reader text =
        new InputStreamReader(
            Objects.requireNonNull(Published.class.getResourceAsStream("published.csv")), UTF_8)) {
      for (CSVRecord line : format.parse(text)) {
        String deviation = line.get("deviation");
        figures.put(
            List.of(line.get("table"), line.get("row"), line.get("column")),
            new Figure(
                Double.parseDouble(line.get("value")),
                deviation.isEmpty() ? null : Double.valueOf(deviation)));
      }
    }
  }

  /** The cell of a table, unless the paper lacks it or prints a dash. */
  Optional<Figure> get(int table, String row, String column) {
    return Optional.ofNullable(figures.get(List.of(Integer.toString(table), row, column)));
  }

  /** Says what stands in for a figure whose values cannot be quoted. */
  static String plotOnly(int figure) {
    return "The paper's source holds no numbers for Fig. "
        + figure
        + ", so no published values are drawn beside ours.";
  }
}
