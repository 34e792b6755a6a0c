package org.pathmark.harness.internal.engines;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pathmark.adapter.api.NodeName;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.own.Naming;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.query.Query;
import org.pathmark.harness.internal.texts.Binding;
import org.pathmark.harness.internal.texts.BoundQuery;
import org.pathmark.harness.results.SentText;

/** Finds the source of an engine's texts for a query on one graph. */
record TextSources(ConfiguredEngine engine, LoadableGraph graph) {
  TextSource of(BoundQuery query, int row, Result result, Style style) {
    Binding binding = query.bindings().get(row);
    Query meaning = binding.meaning();
    Optional<TextSyntax> syntax = graph.own() == null ? Optional.empty() : engine.syntax();
    if (style == Style.OWN) {
      return new TextSource.Fixed(
          style.label(),
          engine
              .choose(query.texts())
              .<Translation>map(own -> binding.apply(own.text(), own.syntax(), List.of()))
              .orElse(
                  new Translation.Unsupported(
                      "you gave it no text in " + engine.provider().language())));
    }
    if (meaning == null) {
      return new TextSource.Fixed(
          style.label(), new Translation.Unsupported("it has no meaning in a .ucrpq file"));
    }
    Query byId = graph.byId(meaning);
    if (syntax.isEmpty()) {
      return new TextSource.Written(byId, result, style, (dialect, text) -> text);
    }
    Naming naming =
        new Naming(
            byId,
            result,
            id -> reference(id, binding, syntax.get()),
            requireNonNull(graph.own()).hasProperties());
    return new TextSource.Written(
        byId,
        result,
        style,
        (dialect, text) -> byName(dialect, text, naming, binding, syntax.get()));
  }

  /** Beside a user's texts, ours do the same work: they look names up, and return names. */
  private static Translation byName(
      Dialect dialect, Translation.Text text, Naming naming, Binding binding, TextSyntax syntax) {
    return dialect
        .byName(text, naming)
        .map(
            named ->
                named instanceof Translation.Text own
                    ? binding.apply(
                        own.text(),
                        syntax,
                        Stream.concat(own.notes().stream(), Stream.of(SentText.BY_NAME)).toList())
                    : named)
        .orElse(text);
  }

  private String reference(long id, Binding binding, TextSyntax syntax) {
    boolean known = id >= 0 && id < graph.graph().nodeCount();
    NodeName node = new NodeName(known ? graph.graph().nodeName(id) : graph.absentName());
    return binding.values().entrySet().stream()
        .filter(each -> each.getValue().equals(node) && each.getKey().matches("[A-Za-z]\\w*"))
        .map(each -> syntax.placeholder(each.getKey()))
        .findFirst()
        .orElseGet(() -> syntax.node(node.name()));
  }

  /** A request that reads no table, for a schema that Pathmark does not know. */
  TextSource empty() {
    TextSyntax syntax = engine.syntax().orElseThrow();
    return new TextSource.Fixed(
        Style.PLANNED.label(), new Translation.Text(syntax.emptyText(), List.of(), Map.of(), true));
  }
}
