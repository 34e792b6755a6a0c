package org.pathmark.harness.internal.engines;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.query.Query;

/** Where the texts of one request come from: the engine's dialect, or the user. */
interface TextSource {
  /** The texts by their forms, such as planned. */
  Map<String, Translation.Text> all(Dialect dialect);

  /** The text of one form, which is written anew, or why there is none. */
  Translation one(Dialect dialect, String form);

  /** A text that needs no dialect, or a refusal. */
  record Fixed(String form, Translation translation) implements TextSource {
    @Override
    public Map<String, Translation.Text> all(Dialect dialect) {
      return translation instanceof Translation.Text text ? Map.of(form, text) : Map.of();
    }

    @Override
    public Translation one(Dialect dialect, String wanted) {
      return translation;
    }
  }

  /**
   * The texts that a dialect writes.
   *
   * @param query its constants are node ids
   * @param finish turns each into what is sent
   */
  record Written(
      Query query,
      Result result,
      Style style,
      BiFunction<Dialect, Translation.Text, Translation> finish)
      implements TextSource {
    @Override
    public Map<String, Translation.Text> all(Dialect dialect) {
      Map<String, Translation.Text> texts = new LinkedHashMap<>();
      dialect
          .texts(query, result, style)
          .forEach(
              (form, text) -> {
                if (finish.apply(dialect, text) instanceof Translation.Text finished) {
                  texts.put(form, finished);
                }
              });
      return texts;
    }

    @Override
    public Translation one(Dialect dialect, String form) {
      Translation written =
          Stream.of(Style.PLANNED, Style.DIRECT)
              .filter(plain -> plain.label().equals(form))
              .findFirst()
              .map(plain -> dialect.translate(query, result, plain))
              .or(() -> Optional.ofNullable(dialect.idioms(query, result).get(form)))
              .orElse(new Translation.Unsupported("it has no such text"));
      return written instanceof Translation.Text text ? finish.apply(dialect, text) : written;
    }
  }
}
