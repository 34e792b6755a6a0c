package org.pathmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.pathmark.generator.format.Numbers;
import org.pathmark.harness.hunt.Hunt;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.suite.Choices;
import org.pathmark.harness.suite.EngineSpec;
import org.pathmark.harness.suite.Styles;
import org.pathmark.harness.suite.Suite;
import org.pathmark.harness.suite.Suites;

/**
 * Hunts on an engine, and prints as CSV how many queries were checked a second, with every start
 * and load included. A query counts once in each style. The arguments are the engine, DuckDB if
 * none, and the time, 30 s if none.
 */
public final class HuntStudy {
  private HuntStudy() {}

  public static void main(String[] arguments) throws IOException {
    Choices choices = new Choices();
    choices.engines = EngineSpec.parseList(arguments.length > 0 ? arguments[0] : "duckdb");
    choices.style = Styles.BOTH;
    Duration time = Numbers.duration(arguments.length > 1 ? arguments[1] : "30s");
    Suite suite = Suites.load(null, choices, System.err::println);
    Path out = Files.createTempDirectory("pathmark-hunt");
    var options =
        new Hunt.Options(suite, null, 42, time, Long.MAX_VALUE, Duration.ofSeconds(10), 0, out);
    List<Hunt.Tally> tallies = new Hunt(options, System.err::println, System.err::println).draw();
    System.out.println("engine,checked,loads,cases,seconds,checked_per_second");
    for (Hunt.Tally tally : tallies) {
      int checked = tally.count(Status.OK) + tally.count(Status.WRONG);
      double seconds = tally.time().toMillis() / 1e3;
      System.out.printf(
          Locale.ROOT,
          "%s,%d,%d,%d,%.1f,%.0f%n",
          tally.engine(),
          checked,
          tally.loads(),
          tally.cases(),
          seconds,
          checked / seconds);
    }
    if (tallies.stream().allMatch(tally -> tally.cases() == 0)) {
      Files.delete(out);
    }
  }
}
