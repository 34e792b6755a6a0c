package org.pathmark.benchmarks;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.Statement;
import org.pathmark.harness.statistics.Moments;

/**
 * Times pairs of counting texts on one connection, and checks every answer. The two of a pair run
 * equally often and take turns at going first. The pairs come round in several passes, so that all
 * find the server equally warm, and a time is the median of the later half of the executions.
 */
final class SideBySide {
  private static final int PASSES = 6;
  private static final Duration LIMIT = Duration.ofMinutes(1);

  record Entry(String query, String form, Translation.Text text, BigInteger expected) {}

  record Pair(Entry first, Entry second) {}

  record Times(Pair pair, double firstMs, double secondMs) {}

  private record Side(Entry entry, Statement statement, List<Double> times) {
    Side(Entry entry, Connection connection) throws EngineException {
      this(entry, connection.prepare(entry.text(), Result.COUNT), new ArrayList<>());
    }

    void execute() {
      long start = System.nanoTime();
      Outcome outcome = statement.execute(entry.text().parameters(), LIMIT, RowSink.NONE);
      times.add((System.nanoTime() - start) / 1e6);
      if (!outcome.equals(new Outcome.Answer(entry.expected()))) {
        throw new IllegalStateException(entry + " gave " + outcome);
      }
    }

    double ms() {
      return Moments.median(times.subList(times.size() / 2, times.size()));
    }
  }

  private SideBySide() {}

  /** Gives each pair so many seconds, and at least one turn in each pass. */
  static List<Times> time(Server server, List<Pair> pairs, double seconds) throws EngineException {
    try (Connection connection = server.connect()) {
      List<List<Side>> races = new ArrayList<>();
      for (Pair pair : pairs) {
        races.add(List.of(new Side(pair.first(), connection), new Side(pair.second(), connection)));
      }
      for (int pass = 0; pass < PASSES; pass++) {
        for (List<Side> sides : races) {
          long start = System.nanoTime();
          do {
            int first = sides.get(0).times().size() % 2;
            sides.get(first).execute();
            sides.get(1 - first).execute();
          } while (System.nanoTime() - start < seconds * 1e9 / PASSES);
        }
      }
      List<Times> times = new ArrayList<>();
      for (int i = 0; i < pairs.size(); i++) {
        times.add(new Times(pairs.get(i), races.get(i).get(0).ms(), races.get(i).get(1).ms()));
      }
      return times;
    }
  }
}
