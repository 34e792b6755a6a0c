package org.pathmark.harness.history;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.generator.InputException;
import org.pathmark.harness.output.internal.OutputFiles;

/** The times of many runs in the order of their starts, and the points at which they changed. */
public final class History {
  private final List<RunTimes> finished;
  private final List<String> leftOut;
  private final List<ChangePoint> changes = new ArrayList<>();
  private final List<WorkStep> workSteps;
  private final HistoryText text;

  /** What the exports call a query, and so how a tracker follows it. */
  public enum Names {
    /** The place that it first had in its workload, as far as these runs show. */
    PLACE,
    /** Its own name, or else a digest of what it asks, whatever other runs there are. */
    QUERY
  }

  private History(List<RunTimes> runs, List<String> leftOut, double threshold) {
    this.leftOut = leftOut;
    List<Series> series = Series.of(runs, threshold);
    if (series.isEmpty()) {
      throw new InputException(
          "no finished run has a time, so there is no history"
              + leftOut.stream().map(why -> "\n  " + why).collect(joining()));
    }
    int last =
        IntStream.range(0, runs.size()).filter(i -> runs.get(i).isFinished()).max().orElseThrow();
    finished = runs.stream().filter(RunTimes::isFinished).toList();
    for (Series one : series) {
      one.shifts().forEach(shift -> changes.add(ChangePoint.of(one, shift, runs)));
    }
    changes.sort(comparing(change -> change.shift().first()));
    workSteps = WorkStep.in(runs, threshold);
    text = new HistoryText(runs, last, series, changes, workSteps, leftOut, threshold);
  }

  /**
   * Reads result folders, given in any order, and goes on without those that are damaged.
   *
   * @param threshold the least change to report, as a fraction
   * @throws InputException if none has a time
   */
  public static History of(List<Path> folders, double threshold) throws IOException {
    Map<Path, Path> distinct = new LinkedHashMap<>();
    for (Path folder : folders) {
      distinct.putIfAbsent(folder.toRealPath(), folder);
    }
    Collection<Path> given = distinct.values();
    // Folders such as monday/run and tuesday/run can be told apart only by their paths.
    boolean shortNames = given.stream().map(History::lastName).distinct().count() == given.size();
    Map<Path, String> leftOut = new ConcurrentSkipListMap<>();
    List<RunTimes> runs =
        List.copyOf(given).parallelStream()
            .flatMap(
                folder -> read(folder, shortNames ? lastName(folder) : folder.toString(), leftOut))
            .sorted(comparing(RunTimes::started).thenComparing(RunTimes::name))
            .toList();
    return new History(runs, List.copyOf(leftOut.values()), threshold);
  }

  /** A sentence for each folder that could not be read, with the cause. */
  public List<String> leftOut() {
    return leftOut;
  }

  /** What was found, as Markdown. */
  public String markdown() {
    return text.markdown();
  }

  /**
   * Writes {@code changes.csv}, {@code work-changes.csv}, {@code history.html}, and the last
   * finished run as {@code github-action-benchmark.json} and {@code bencher.json}.
   */
  public void write(Path folder) throws IOException {
    write(folder, Names.PLACE);
  }

  /** The same, with a choice of what the exports call a query. */
  public void write(Path folder, Names names) throws IOException {
    if (!Files.isDirectory(folder)) {
      if (Files.exists(folder)) {
        throw new InputException(folder + " is a file; name a folder to write to");
      }
      Files.createDirectories(folder);
    }
    OutputFiles.write(
        folder.resolve("changes.csv"),
        changes.stream().map(ChangePoint::line).collect(joining("", ChangePoint.HEADER, "")));
    OutputFiles.write(
        folder.resolve("work-changes.csv"),
        workSteps.stream().map(WorkStep::line).collect(joining("", WorkStep.HEADER, "")));
    OutputFiles.write(folder.resolve("history.html"), text::writeHtml);
    TrackerExport.write(
        finished.get(finished.size() - 1), new ExportNames(finished, names), folder);
  }

  private static Stream<RunTimes> read(Path folder, String name, Map<Path, String> leftOut) {
    try {
      return Stream.of(RunTimes.read(folder, name));
    } catch (InputException | IOException damage) {
      String cause =
          damage instanceof NoSuchFileException
              ? " is missing"
              : damage instanceof AccessDeniedException ? " may not be read" : "";
      leftOut.put(folder, folder + " is left out: " + damage.getMessage() + cause);
      return Stream.empty();
    }
  }

  private static String lastName(Path folder) {
    return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
  }
}
