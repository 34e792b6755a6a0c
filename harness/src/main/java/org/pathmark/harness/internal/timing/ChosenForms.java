package org.pathmark.harness.internal.timing;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.QueryKey;

/**
 * The winners of the trials on one graph. Engines of one product share them, so that a comparison
 * of two versions compares equal texts.
 */
final class ChosenForms {
  private record Key(String kind, String product, QueryKey query) {
    /** One adapter may serve several products, which the first word of a version tells apart. */
    Key(EngineEntry engine, QueryKey query) {
      this(engine.kind(), String.valueOf(engine.version()).split("\\P{L}", 2)[0], query);
    }
  }

  private final Map<Key, String> forms = new HashMap<>();

  Optional<String> of(EngineEntry engine, QueryKey query) {
    return Optional.ofNullable(forms.get(new Key(engine, query)));
  }

  void offer(EngineEntry engine, QueryKey query, String form) {
    forms.putIfAbsent(new Key(engine, query), form);
  }
}
