package org.pathmark.harness.internal.inputs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.internal.texts.BoundQuery;
import org.pathmark.harness.internal.texts.OwnData;
import org.pathmark.harness.internal.texts.OwnText;
import org.pathmark.harness.internal.texts.WrittenQuery;

/** Tells whether two runs had the same parameters, texts and properties. */
final class OwnPrints {
  private OwnPrints() {}

  /** A few words on a query's parameters, which are the same in two runs only if those are. */
  static @Nullable String ofParameters(WrittenQuery written, BoundQuery bound) {
    if (!bound.hasParameters()) {
      return null;
    }
    String names = String.join(", ", bound.bindings().get(0).values().keySet());
    // Drawn rows differ from graph to graph, and follow from the graph and the seed.
    if (written.drawsParameters()) {
      return names + ", up to " + bound.bindings().size() + " rows drawn";
    }
    MessageDigest digest = Fingerprint.digest();
    bound.bindings().forEach(binding -> add(digest, binding.label()));
    return names
        + ", "
        + bound.bindings().size()
        + " rows, SHA-256 "
        + HexFormat.of().formatHex(digest.digest(), 0, 4);
  }

  /** Adds all that decides what is sent for a query, and what is expected. */
  static void add(MessageDigest digest, BoundQuery query) {
    if (query.hasParameters()) {
      query.bindings().forEach(binding -> add(digest, binding.label()));
    }
    query.texts().forEach(text -> add(digest, text));
    if (query.expected() != null) {
      query.expected().forEachRow((line, fields) -> add(digest, fields.toString()));
    }
  }

  /** Adds the set-up and the properties. */
  static void add(MessageDigest digest, OwnData data) {
    data.folder().setUps().forEach(text -> add(digest, text));
    add(digest, data.folder().importerArguments().toString());
    add(digest, data.nodes().columns().toString());
    data.nodes().rows().forEach(row -> add(digest, row.values().toString()));
  }

  private static void add(MessageDigest digest, OwnText text) {
    add(digest, text.syntax() + " " + text.engine() + " " + text.text());
  }

  private static void add(MessageDigest digest, String text) {
    digest.update((text.length() + ":" + text).getBytes(UTF_8));
  }
}
