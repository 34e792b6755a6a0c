package org.pathmark.generator.format;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.internal.text.XmlElement;
import org.pathmark.generator.schema.Distribution;

/** Reads the {@code <indistribution>} and {@code <outdistribution>} of a gMark configuration. */
final class XmlDistributionReader {
  private final Consumer<String> warnings;

  XmlDistributionReader(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  static String family(XmlElement element) {
    List<String> families =
        List.of("uniform", "gaussian", "normal", "zipfian", "unspecified", "empirical");
    if (element.children().isEmpty()
        && element.allowAttributes("type").attribute("type", type -> type).orElse("").isEmpty()) {
      element.allowChildren();
      return "";
    }
    return element.requireAttribute("type", type -> Words.match("distribution", type, families));
  }

  Optional<Distribution> read(XmlElement element) {
    String family = family(element);
    if (family.isEmpty()) {
      return Optional.empty();
    }
    if (family.equals("empirical")) {
      return histogram(element);
    }
    element.allowAttributes("type");
    return Optional.of(element.place().check(() -> distribution(element, family)));
  }

  private Distribution distribution(XmlElement element, String family) {
    switch (family) {
      case "uniform" -> {
        element.allowChildren("min", "max");
        return new Distribution.Uniform(
            element.require("min", warnings).text(Numbers::count),
            element.require("max", warnings).text(Numbers::count));
      }
      case "zipfian" -> {
        element.allowChildren("alpha", "n");
        // To the original, a cap of 0 means none.
        long cap = element.first("n", warnings).map(n -> n.text(Numbers::count)).orElse(0L);
        return new Distribution.Zipfian(
            element.require("alpha", warnings).text(Numbers::decimal),
            cap == 0 ? Distribution.Zipfian.NO_CAP : cap);
      }
      case "unspecified" -> {
        element.allowChildren();
        return Distribution.UNSPECIFIED;
      }
      default -> {
        element.allowChildren("mu", "sigma");
        return new Distribution.Gaussian(
            element.require("mu", warnings).text(Numbers::decimal),
            element.require("sigma", warnings).text(Numbers::decimal));
      }
    }
  }

  /**
   * The histogram in {@code <bin>} elements, or in the file that the fork jayCool/gmark names in
   * {@code <filename>}. It is empty if there is neither.
   */
  private Optional<Distribution> histogram(XmlElement element) {
    Map<Long, Double> weights = new TreeMap<>();
    if (element.all("bin").isEmpty()) {
      Optional<Path> file =
          element.first("filename", warnings).flatMap(XmlDistributionReader::find);
      if (file.isEmpty()) {
        return Optional.empty();
      }
      readFrequencies(file.get(), weights);
    } else {
      for (XmlElement bin : element.allowChildren("bin").children()) {
        long degree = bin.allowAttributes("degree").requireAttribute("degree", Numbers::count);
        if (weights.put(degree, bin.text(Numbers::decimal)) != null) {
          throw bin.error("the degree " + degree + " is given twice");
        }
      }
    }
    return Optional.of(element.place().check(() -> new Distribution.Histogram(weights)));
  }

  /** The fork looks from the working directory. A file beside the configuration goes first. */
  private static Optional<Path> find(XmlElement name) {
    try {
      Path written = Path.of(name.text());
      Path configuration = Path.of(name.place().file());
      Path beside = configuration.resolveSibling(String.valueOf(written.getFileName()));
      return Stream.of(configuration.resolveSibling(written), written, beside)
          .filter(Files::isRegularFile)
          .findFirst();
    } catch (InvalidPathException invalid) {
      return Optional.empty();
    }
  }

  /** The file has the number of nodes of degree 1, of degree 2 and so on, between white space. */
  private void readFrequencies(Path file, Map<Long, Double> weights) {
    List<String> lines =
        TextFiles.read(file, Limits.CONFIGURATION_BYTES, warnings).lines().toList();
    long degree = 1;
    for (int line = 0; line < lines.size(); line++) {
      for (String word : lines.get(line).split("\\s++", -1)) {
        if (!word.matches("[0-9]{0,18}")) {
          throw new Place(file.toString(), line + 1L)
              .error("expected the number of nodes of degree " + degree);
        }
        if (!word.isEmpty()) {
          weights.put(degree++, Double.valueOf(word));
        }
      }
    }
  }
}
