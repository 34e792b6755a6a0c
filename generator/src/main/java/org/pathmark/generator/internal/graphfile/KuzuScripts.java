package org.pathmark.generator.internal.graphfile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.internal.text.Words;

/**
 * Reads the {@code schema.cypher} and {@code copy.cypher} of a folder for Kuzu. Its files often
 * have no header, so only these scripts tell a table of edges from one of nodes.
 */
final class KuzuScripts {
  /** A file that is loaded into a table of edges, which leads from one type of node to another. */
  record Copy(String file, String table, String source, String target, boolean header) {}

  private static final String NAME = "[`'\"]?(\\w++)[`'\"]?";
  private static final Pattern TABLE =
      Pattern.compile(
          "(?i)create\\s++(node|rel)\\s++table\\s++(?:group\\s++)?(?:if not exists\\s++)?" + NAME);
  private static final Pattern ENDS =
      Pattern.compile("(?i)\\s*+[(,]\\s*+from\\s++" + NAME + "\\s++to\\s++" + NAME);
  private static final Pattern COPY =
      Pattern.compile(
          "(?im)^ *+copy\\s++"
              + NAME
              + "\\s*+(?:\\([^()]*+\\))?\\s*+from\\s*+(\\[[^\\[\\]]*+]|\"[^\"]*+\"|'[^']*+')([^\\n]*+)");

  /** A quoted path, of which the name alone counts, since the folder may have moved. */
  private static final Pattern FILE =
      Pattern.compile("[\"'](?:[^\"'/\\\\]*+[/\\\\])*+([^\"']++)[\"']");

  private KuzuScripts() {}

  /** The files of edges that the scripts in a folder load, or none where it has no such scripts. */
  static List<Copy> read(Path folder, Consumer<String> warnings) {
    Path schema = folder.resolve("schema.cypher");
    Path copies = folder.resolve("copy.cypher");
    if (!Files.exists(schema) || !Files.exists(copies)) {
      return List.of();
    }
    return parse(
        copies.toString(),
        TextFiles.read(schema, Limits.CONFIGURATION_BYTES, warnings),
        TextFiles.read(copies, Limits.CONFIGURATION_BYTES, warnings));
  }

  static List<Copy> parse(String file, String schema, String script) {
    // Kuzu's names are the same in any letter case.
    Map<String, String> declared = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<String, List<String>> ends = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Matcher table = TABLE.matcher(schema); table.find(); ) {
      declared.put(table.group(2), table.group(2));
      Matcher pair = ENDS.matcher(schema).region(table.end(), schema.length());
      if (table.group(1).equalsIgnoreCase("rel") && pair.lookingAt()) {
        ends.put(table.group(2), List.of(pair.group(1), pair.group(2)));
      }
    }
    List<Copy> copies = new ArrayList<>();
    for (Matcher copy = COPY.matcher(script); copy.find(); ) {
      String table = declared.get(copy.group(1));
      if (table == null) {
        long line = 1 + script.chars().limit(copy.start()).filter(c -> c == '\n').count();
        throw InputException.at(
            file, line, "schema.cypher creates no table " + Words.show(copy.group(1)));
      }
      List<String> types = ends.get(table);
      String options = copy.group(3);
      for (Matcher name = FILE.matcher(copy.group(2)); types != null && name.find(); ) {
        String source = option(options, "from").orElse(types.get(0));
        String target = option(options, "to").orElse(types.get(1));
        copies.add(
            new Copy(
                name.group(1),
                table,
                declared.getOrDefault(source, source),
                declared.getOrDefault(target, target),
                option(options, "header").filter("true"::equalsIgnoreCase).isPresent()));
      }
    }
    return copies;
  }

  private static Optional<String> option(String options, String name) {
    Matcher value = Pattern.compile("(?i)\\b" + name + "\\s*+=\\s*+" + NAME).matcher(options);
    return value.find() ? Optional.of(value.group(1)) : Optional.empty();
  }
}
