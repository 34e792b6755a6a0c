package org.pathmark.harness.history;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pathmark.generator.InputException;
import org.pathmark.harness.internal.OutputFiles;

/** The times of many runs in the order of their starts, and the points at which they changed. */
public final class History {
  private final RunTimes latest;
  private final List<ChangePoint> changes = new ArrayList<>();
  private final HistoryText text;

  private History(List<RunTimes> runs, double threshold) {
    List<Series> series = Series.of(runs, threshold);
    if (series.isEmpty()) {
      throw new InputException("no finished run has a time, so there is no history");
    }
    int last =
        IntStream.range(0, runs.size()).filter(i -> runs.get(i).isFinished()).max().orElseThrow();
    latest = runs.get(last);
    for (Series one : series) {
      one.shifts().forEach(shift -> changes.add(ChangePoint.of(one, shift, runs)));
    }
    changes.sort(comparing(change -> change.shift().first()));
    text = new HistoryText(runs, last, series, changes, threshold);
  }

  /**
   * Reads result folders, given in any order.
   *
   * @param threshold the least change to report, as a fraction
   * @throws InputException if one is no result folder, or none has a time
   */
  public static History of(List<Path> folders, double threshold) throws IOException {
    Map<Path, Path> distinct = new LinkedHashMap<>();
    for (Path folder : folders) {
      distinct.putIfAbsent(folder.toRealPath(), folder);
    }
    Collection<Path> given = distinct.values();
    // Folders such as monday/run and tuesday/run can be told apart only by their paths.
    boolean shortNames = given.stream().map(History::lastName).distinct().count() == given.size();
    try {
      return new History(
          List.copyOf(given).parallelStream()
              .map(folder -> read(folder, shortNames ? lastName(folder) : folder.toString()))
              .sorted(comparing(RunTimes::started).thenComparing(RunTimes::name))
              .toList(),
          threshold);
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  /** What was found, as Markdown. */
  public String markdown() {
    return text.markdown();
  }

  /**
   * Writes {@code changes.csv}, {@code history.html}, and the last finished run as {@code
   * github-action-benchmark.json} and {@code bencher.json}.
   */
  public void write(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      if (Files.exists(folder)) {
        throw new InputException(folder + " is a file; name a folder to write to");
      }
      Files.createDirectories(folder);
    }
    OutputFiles.write(
        folder.resolve("changes.csv"),
        changes.stream().map(ChangePoint::line).collect(joining("", ChangePoint.HEADER, "")));
    OutputFiles.write(folder.resolve("history.html"), text::writeHtml);
    TrackerExport.write(latest, folder);
  }

  private static RunTimes read(Path folder, String name) {
    try {
      return RunTimes.read(folder, name);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static String lastName(Path folder) {
    return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
  }
}
