package org.pathmark.harness.results;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an engine was really sent for a query on a graph: a line of {@code texts.jsonl}.
 *
 * @param task the engine, graph and query
 * @param text the text, in the engine's dialect and with node ids for constants
 * @param notes what the adapter says that a reader must know to judge the times
 * @param form which of the dialect's texts it is: planned, direct, or the name of an idiom. The
 *     first two releases did not record it
 * @param parameters the values that were sent with the text
 * @param trial how each text did in the trial that chose this one. It is empty if there was no
 *     choice, or if another engine of the same product made it
 */
public record SentText(
    Task task,
    String text,
    List<String> notes,
    @Nullable String form,
    Map<String, Object> parameters,
    List<Tried> trial) {
  /** The note on a text of Pathmark's that a user can run as it is. */
  public static final String BY_NAME = "nodes by name";

  /**
   * One text in a trial.
   *
   * @param ms its time if the status is ok, or the limit at which it was stopped
   * @param firstMs the time of its first execution that ended, if one did
   */
  public record Tried(
      String form, Status status, @Nullable Double ms, @Nullable Double firstMs, String message) {}

  public SentText {
    notes = List.copyOf(notes);
    parameters =
        Collections.unmodifiableMap(
            new LinkedHashMap<>(Objects.requireNonNullElse(parameters, Map.of())));
    trial = List.copyOf(Objects.requireNonNullElse(trial, List.of()));
  }

  /** A text without parameters that no trial chose. */
  public SentText(Task task, String text, List<String> notes) {
    this(task, text, notes, null, Map.of(), List.of());
  }
}
