package org.pathmark.generator.internal.graphfile;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.text.Words;

/** Labels the edges that a file leaves without one, and points out labels that may be a slip. */
final class EdgeLabels {
  private static final String DEFAULT = "edge";
  private static final int PAIRS_SHOWN = 5;

  private final @Nullable String given;
  private final Reading reading;
  private boolean used;

  EdgeLabels(@Nullable String given, Reading reading) {
    this.given = given;
    this.reading = reading;
  }

  boolean isGiven() {
    return given != null;
  }

  /** The user's label, or else the one that the file's name gives, or else the default. */
  String label(Optional<String> ofFile) {
    used = true;
    if (given == null && ofFile.isPresent()) {
      reading.note("labels from file names");
      return ofFile.get();
    }
    String label = given == null ? DEFAULT : given;
    reading.note("edges labelled " + Words.show(label));
    return label;
  }

  /** Warns of a given label that no edge needed, and of labels that nearly equal another. */
  void check(String file, List<String> labels, Consumer<String> warnings) {
    if (given != null && !used) {
      warnings.accept(file + ": --label is not used, since the edges have labels of their own");
    }
    Map<String, String> firstSpellings = new HashMap<>();
    int pairs = 0;
    for (String label : labels) {
      String other = firstSpellings.putIfAbsent(folded(label), label);
      if (other != null && pairs++ < PAIRS_SHOWN) {
        warnings.accept(
            file
                + ": the labels "
                + Words.show(other)
                + " and "
                + Words.show(label)
                + " differ only by letter case, character width or a final full stop, and are two"
                + " labels");
      }
    }
    if (pairs > PAIRS_SHOWN) {
      warnings.accept(file + ": the same holds for " + (pairs - PAIRS_SHOWN) + " more labels");
    }
  }

  private static String folded(String label) {
    String plain =
        Normalizer.normalize(label, Normalizer.Form.NFKC)
            .toUpperCase(Locale.ROOT)
            .toLowerCase(Locale.ROOT);
    return plain.endsWith(".") || plain.endsWith("。")
        ? plain.substring(0, plain.length() - 1)
        : plain;
  }
}
