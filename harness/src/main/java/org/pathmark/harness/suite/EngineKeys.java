package org.pathmark.harness.suite;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.YamlNode;

/** Reads one item of a suite's {@code engines}. */
final class EngineKeys {
  private static final String KEYS =
      "name engine version url image home java restart load clear-cache memory settings style";

  private EngineKeys() {}

  /** Paths start at the folder of the suite's file. */
  static EngineSpec read(YamlNode node, Path file) {
    if (!node.isMap()) {
      return node.as(text -> EngineSpec.parse(text, file));
    }
    node.allowKeys(KEYS.split(" ", -1));
    String kind = text(node, "engine").map(word -> word.toLowerCase(Locale.ROOT)).orElse(null);
    String version = text(node, "version").orElse(null);
    if (kind != null && kind.contains("@")) {
      throw node.get("engine").error("here the version has its own key, version");
    }
    String name =
        kind == null || node.find("name").isPresent()
            ? node.get("name").text()
            : EngineSpec.defaultName(kind, version);
    String url = text(node, "url").orElse(null);
    String image = text(node, "image").orElse(null);
    Path home = path(node, "home", file).orElse(null);
    Path java = path(node, "java", file).orElse(null);
    List<String> restart = command(node, "restart");
    List<String> load = command(node, "load");
    List<String> clearCache = command(node, "clear-cache");
    Long memory = node.find("memory").map(amount -> amount.as(Memory::parse)).orElse(null);
    Map<String, String> settings = new TreeMap<>();
    node.find("settings")
        .ifPresent(map -> map.entries().forEach((key, text) -> settings.put(key, text.text())));
    Styles style = node.find("style").map(word -> word.choice(Styles.class)).orElse(null);
    try {
      return new EngineSpec(
          name,
          kind,
          version,
          url,
          image,
          restart,
          memory,
          settings,
          style,
          home,
          java,
          load,
          clearCache);
    } catch (InputException refused) {
      throw node.error(String.valueOf(refused.getMessage()));
    }
  }

  private static Optional<String> text(YamlNode map, String key) {
    return map.find(key).map(YamlNode::text);
  }

  private static Optional<Path> path(YamlNode map, String key, Path file) {
    return map.find(key).map(node -> node.as(text -> EngineSpec.path(text, file)));
  }

  /** A list is a program with its arguments, and a single text is for the shell. */
  private static List<String> command(YamlNode map, String key) {
    YamlNode node = map.find(key).orElse(null);
    if (node == null) {
      return List.of();
    }
    Stream<String> shell =
        File.separatorChar == '/' ? Stream.of("sh", "-c") : Stream.of("cmd", "/c");
    Stream<String> words = node.list().stream().map(YamlNode::text);
    return (node.isList() ? words : Stream.concat(shell, words)).toList();
  }
}
