package org.pathmark.harness.internal.traffic.results;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.server.Isolation;
import org.pathmark.harness.results.Manifest.GraphEntry;

/**
 * One engine on one graph.
 *
 * @param mix a digest of the requests and their weights
 * @param info null if it never started
 * @param texts what was sent for each query
 * @param notes sentences on what it cannot do
 * @param wrongAnswers sentences on those outside the stages, as in the warm-up
 * @param faults its crashes, and what ended it
 */
public record EngineResult(
    String name,
    GraphEntry graph,
    String mix,
    @Nullable EngineInfo info,
    Isolation isolation,
    List<Text> texts,
    List<StageResult> stages,
    List<String> notes,
    List<String> wrongAnswers,
    List<String> faults) {
  /** The form that a query was sent in, such as planned, with the text of its first request. */
  public record Text(String query, String form, String text) {}

  /** The same with further notes and wrong answers. */
  public EngineResult and(List<String> moreNotes, List<String> moreWrong) {
    return new EngineResult(
        name,
        graph,
        mix,
        info,
        isolation,
        texts,
        stages,
        Stream.concat(notes.stream(), moreNotes.stream()).toList(),
        Stream.concat(wrongAnswers.stream(), moreWrong.stream()).toList(),
        faults);
  }

  /** Whether it gave a wrong answer or lost a write. */
  public boolean wasWrong() {
    return !wrongAnswers.isEmpty()
        || stages.stream().anyMatch(stage -> stage.verdict() == Verdict.WRONG);
  }

  /** Whether it crashed, or a request or a write ended in an error. */
  public boolean failed() {
    return !faults.isEmpty()
        || stages.stream()
            .flatMap(
                stage ->
                    Stream.concat(
                        Stream.of(stage.reads().all()),
                        Stream.ofNullable(stage.writes()).map(StageResult.Writes::row)))
            .anyMatch(row -> row.count(Ending.ERROR) > 0);
  }

  /** Of its stages with so many clients, that at the highest rate which held the objective. */
  Optional<StageResult> highestHeld(int clients) {
    return stages.stream()
        .filter(stage -> stage.clients() == clients && stage.rate() != null)
        .filter(stage -> stage.verdict() == Verdict.HOLDS)
        .max(Comparator.comparingDouble(stage -> requireNonNull(stage.rate())));
  }
}
