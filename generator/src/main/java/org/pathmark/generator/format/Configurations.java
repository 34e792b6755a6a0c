package org.pathmark.generator.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.internal.text.XmlElement;

/** Configurations in Pathmark's YAML and in gMark's XML. Bad input is an {@link InputException}. */
public final class Configurations {
  /** The names of the shipped scenarios. */
  public static final List<String> SCENARIOS = List.of("bib", "lsn", "sp", "wd", "forms", "parts");

  /** These names meant a user's file in the first release, so such a file still goes first. */
  private static final List<String> LATER_SCENARIOS = List.of("forms", "parts");

  private Configurations() {}

  /** The shipped scenario of that name, or else the file. */
  public static Configuration load(String scenarioOrFile, Consumer<String> warnings) {
    String name = scenarioOrFile.toLowerCase(Locale.ROOT);
    boolean shadowed =
        LATER_SCENARIOS.contains(name) && Files.isRegularFile(Path.of(scenarioOrFile));
    if (SCENARIOS.contains(name) && !shadowed) {
      return scenario(name, warnings);
    }
    Path file;
    try {
      file = Path.of(scenarioOrFile);
    } catch (InvalidPathException invalid) {
      throw new InputException(Words.show(scenarioOrFile) + " is not a file name", invalid);
    }
    if (Files.notExists(file) && file.getParent() == null && TextFiles.extension(file).isEmpty()) {
      throw new InputException(
          "no such file, and " + Words.unknown("scenario", scenarioOrFile, SCENARIOS));
    }
    return read(file, warnings);
  }

  static Configuration scenario(String name, Consumer<String> warnings) {
    String text = resource("/org/pathmark/scenarios/" + name + ".yaml").orElseThrow();
    return parse(name, name, text, warnings);
  }

  /** Reads a file. Its content, not its extension, tells XML from YAML. */
  public static Configuration read(Path file, Consumer<String> warnings) {
    String text = TextFiles.read(file, Limits.CONFIGURATION_BYTES, warnings);
    return parse(file.toString(), TextFiles.stem(file), text, warnings);
  }

  /** Writes YAML or gMark XML, as the file's extension says. */
  public static void write(Configuration configuration, Path file) {
    TextFiles.write(
        file,
        switch (TextFiles.extension(file)) {
          case "xml" -> XmlConfigurationWriter.format(configuration);
          case "yaml", "yml" -> yaml(configuration);
          default -> throw new InputException(file + ": the name must end in .yaml or .xml");
        });
  }

  /** The configuration as YAML text. */
  public static String yaml(Configuration configuration) {
    return YamlConfigurationWriter.format(configuration, List.of(), Map.of());
  }

  /**
   * Writes YAML with comments.
   *
   * @param preface the lines of a comment at the top
   * @param remarks a comment beside a type, by its name
   * @throws InputException if the text is too long to be read back
   */
  public static void writeYaml(
      Configuration configuration, List<String> preface, Map<String, String> remarks, Path file) {
    String text = YamlConfigurationWriter.format(configuration, preface, remarks);
    if (text.getBytes(UTF_8).length > Limits.CONFIGURATION_BYTES) {
      throw new InputException(
          file
              + ": the configuration would be over the limit of "
              + Limits.CONFIGURATION_BYTES
              + " bytes");
    }
    TextFiles.write(file, text);
  }

  /** The JSON Schema of the YAML format, which gives editors completion. */
  public static String jsonSchema() {
    return resource("/org/pathmark/configuration.schema.json").orElseThrow();
  }

  private static Optional<String> resource(String name) {
    try (InputStream in = Configurations.class.getResourceAsStream(name)) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Parses YAML or XML text, which messages call {@code name}, and leaves out its warnings. */
  public static Configuration parse(String name, String text) {
    return parse(name, name, text, warning -> {});
  }

  static Configuration parse(
      String file, String defaultName, String text, Consumer<String> warnings) {
    return TextFiles.isXml(text)
        ? XmlConfigurationReader.read(XmlElement.parse(file, text), defaultName, warnings)
        : YamlConfigurationReader.read(YamlNode.parse(file, text), defaultName, warnings);
  }
}
