package org.pathmark.harness.internal.traffic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.pathmark.harness.cli.Cli;

/** A folder with a small hierarchy and two queries, in which tests run {@code traffic}. */
record TrafficBench(Path folder) {
  static TrafficBench in(Path folder) throws IOException {
    Random random = new Random(1);
    StringBuilder edges = new StringBuilder();
    for (int node = 1; node < 300; node++) {
      edges.append("n" + random.nextInt(node) + " has n" + node + "\n");
    }
    Files.writeString(folder.resolve("g.txt"), edges);
    Files.writeString(
        folder.resolve("q.ucrpq"),
        """
        @name below
        (?x, ?y) <- (?x, has+, ?y)
        @name above
        (?x, ?y) <- (?x, (has-)+, ?y)
        """);
    return new TrafficBench(folder);
  }

  /**
   * The command for the test engine with these settings. It takes a second unless the flags say.
   */
  List<String> command(String out, String settings, String flags) throws IOException {
    Path suite =
        Files.writeString(
            folder.resolve("suite.yaml"),
            """
            scenarios: [{graph: g.txt, queries: q.ucrpq}]
            engines: [{engine: changing, settings: {%s}}]
            warm-up: 0
            duration: 1s
            """
                .formatted(settings));
    return Stream.concat(
            Stream.of("traffic", suite.toString(), "--out", folder.resolve(out).toString()),
            Stream.of(flags.split(" +")).filter(word -> !word.isEmpty()))
        .toList();
  }

  Cli run(String settings, String flags) throws IOException {
    return Cli.run(command("out", settings, flags).toArray());
  }

  List<CSVRecord> table(String file) throws IOException {
    String text = Files.readString(folder.resolve("out").resolve(file));
    return CSVParser.parse(text, CSVFormat.RFC4180.builder().setHeader().get()).getRecords();
  }

  /** The rows for all queries together. */
  List<CSVRecord> totals() throws IOException {
    return table("traffic.csv").stream().filter(row -> row.get("name").isEmpty()).toList();
  }

  /** A figure of the first stage. */
  double total(String column) throws IOException {
    return number(totals().get(0), column);
  }

  static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
