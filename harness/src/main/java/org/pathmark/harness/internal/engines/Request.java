package org.pathmark.harness.internal.engines;

import java.util.List;
import java.util.Optional;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Statement;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.query.Query;
import org.pathmark.harness.results.Status;

/**
 * A query for one {@link SupervisedEngine}, with the texts that its style allows. It outlasts a
 * restart: its texts are written once for each load, and prepared once on each connection.
 */
public final class Request {
  private final Query query;
  private final Result result;
  private final Style style;

  private @Nullable Dialect writtenBy;
  private Map<String, Translation.Text> texts = Map.of();
  private Execution refusal = Execution.failed(Status.UNSUPPORTED, "it has no such text");

  private @Nullable Connection preparedOn;
  private final Map<String, Statement> statements = new HashMap<>();

  /** The query's constants are node ids. */
  Request(Query query, Result result, Style style) {
    this.query = query;
    this.result = result;
    this.style = style;
  }

  /** The texts by their forms, such as planned. There is none if the dialect refuses or fails. */
  Map<String, Translation.Text> texts(Dialect dialect) {
    if (!dialect.equals(writtenBy)) {
      writtenBy = dialect;
      texts = Map.of();
      try {
        texts = dialect.texts(query, result, style);
        if (texts.isEmpty()
            && dialect.translate(query, result, style == Style.BEST ? Style.PLANNED : style)
                instanceof Translation.Unsupported unsupported) {
          refusal = Execution.failed(Status.UNSUPPORTED, unsupported.reason());
        }
      } catch (RuntimeException defect) {
        refusal = Execution.failed(Status.ERROR, defect.toString());
      }
    }
    return texts;
  }

  /** The text of one form, which is written anew. */
  Optional<Translation.Text> text(Dialect dialect, String form) {
    for (Style plain : List.of(Style.PLANNED, Style.DIRECT)) {
      if (plain.label().equals(form)) {
        return dialect.translate(query, result, plain) instanceof Translation.Text text
            ? Optional.of(text)
            : Optional.empty();
      }
    }
    return Optional.ofNullable(dialect.idioms(query, result).get(form));
  }

  /** How an execution ends for a form that has no text. */
  Execution refusal() {
    return refusal;
  }

  /** The statement of a form that has a text, which is prepared now if it has not been. */
  Statement statement(String form, Translation.Text text, Connection connection)
      throws EngineException {
    if (!connection.equals(preparedOn)) {
      preparedOn = connection;
      statements.clear();
    }
    Statement statement = statements.get(form);
    if (statement == null) {
      statement = connection.prepare(text, result);
      statements.put(form, statement);
    }
    return statement;
  }

  /** Frees the statements, unless they have ended with an earlier connection than this. */
  void release(@Nullable Connection current) {
    if (current != null && current.equals(preparedOn)) {
      statements.values().forEach(Statement::close);
    }
    statements.clear();
  }
}
