package org.pathmark.harness.internal.engines;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Statement;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.harness.results.Status;

/**
 * A query with one row of its parameters for one {@link SupervisedEngine}, with the texts that its
 * style allows. It outlasts a restart: its texts are written once for each load, and prepared once
 * on each connection.
 */
public final class Request {
  /** What the requests for the rows of one query share. */
  private static final class Family {
    final IntFunction<TextSource> sources;
    final Result result;
    final Style style;
    final Map<Integer, Request> rows = new HashMap<>();
    final Map<Object, Statement> statements = new HashMap<>();
    @Nullable Connection preparedOn;

    Family(IntFunction<TextSource> sources, Result result, Style style) {
      this.sources = sources;
      this.result = result;
      this.style = style;
    }
  }

  private final Family family;
  private final int row;
  private final TextSource source;
  private @Nullable Dialect writtenBy;
  private Map<String, Translation.Text> texts = Map.of();
  private final Map<String, Translation.Text> others = new HashMap<>();
  private Execution refusal = Execution.failed(Status.UNSUPPORTED, "it has no such text");

  private Request(Family family, int row) {
    this.family = family;
    this.row = row;
    source = family.sources.apply(row);
  }

  /** The request for the first row, given the source of each row's texts. */
  static Request of(IntFunction<TextSource> sources, Result result, Style style) {
    return row(new Family(sources, result, style), 0);
  }

  private static Request row(Family family, int row) {
    return family.rows.computeIfAbsent(row, unused -> new Request(family, row));
  }

  /** The request for another row of the same query's parameters. */
  public Request forRow(int other) {
    return row(family, other);
  }

  /** Whether its texts count or return rows. A user's own always return rows. */
  public Result result() {
    return family.result;
  }

  /** The texts by their forms, such as planned. There is none if the dialect refuses or fails. */
  Map<String, Translation.Text> texts(Dialect dialect) {
    if (!dialect.equals(writtenBy)) {
      writtenBy = dialect;
      texts = Map.of();
      others.clear();
      try {
        texts = source.all(dialect);
        Style plain = family.style == Style.BEST ? Style.PLANNED : family.style;
        if (texts.isEmpty()
            && source.one(dialect, plain.label()) instanceof Translation.Unsupported unsupported) {
          refusal = Execution.failed(Status.UNSUPPORTED, unsupported.reason());
        }
      } catch (RuntimeException defect) {
        refusal = Execution.failed(Status.ERROR, defect.toString());
      }
    }
    return texts;
  }

  /**
   * The text to send for a form. One that another row has may be missing here, as where two
   * parameters are the same node, and then any other exact text takes its place.
   */
  Translation.@Nullable Text toSend(Dialect dialect, String form) {
    Translation.Text text = texts(dialect).get(form);
    if (text != null || texts.isEmpty() || family.rows.size() == 1) {
      return text;
    }
    return others.computeIfAbsent(
        form, unused -> text(dialect, form).orElse(texts.values().iterator().next()));
  }

  /** The text of one form, which is written anew. */
  Optional<Translation.Text> text(Dialect dialect, String form) {
    return source.one(dialect, form) instanceof Translation.Text text
        ? Optional.of(text)
        : Optional.empty();
  }

  /** How an execution ends for a form that has no text. */
  Execution refusal() {
    return refusal;
  }

  /**
   * The statement of a form that has a text, which is prepared now if it has not been. Rows share
   * one where their texts differ only in the values of their parameters.
   */
  Statement statement(String form, Translation.Text text, Connection connection)
      throws EngineException {
    if (!connection.equals(family.preparedOn)) {
      family.preparedOn = connection;
      family.statements.clear();
    }
    Object key = List.of(form, text.parameters().isEmpty() ? row : text.text());
    Statement statement = family.statements.get(key);
    if (statement == null) {
      statement = connection.prepare(text, family.result);
      family.statements.put(key, statement);
    }
    return statement;
  }

  /** Frees the statements, unless they have ended with an earlier connection than this. */
  void release(@Nullable Connection current) {
    if (current != null && current.equals(family.preparedOn)) {
      family.statements.values().forEach(Statement::close);
    }
    family.statements.clear();
  }
}
