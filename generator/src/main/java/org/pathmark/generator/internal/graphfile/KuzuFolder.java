package org.pathmark.generator.internal.graphfile;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.internal.text.Words;

/** Finds the files that the {@linkplain KuzuScripts scripts} in a folder load. */
final class KuzuFolder {
  private KuzuFolder() {}

  /** The files of edges, or nothing where the folder has no such scripts. */
  static Optional<List<TableFile>> files(Path folder, Reading reading, Consumer<String> warnings) {
    Path schema = folder.resolve("schema.cypher");
    Path copies = folder.resolve("copy.cypher");
    if (!Files.exists(schema) || !Files.exists(copies)) {
      return Optional.empty();
    }
    String tables = TextFiles.read(schema, Limits.CONFIGURATION_BYTES, warnings);
    if (!KuzuScripts.isSchema(tables)) {
      return Optional.empty();
    }
    KuzuScripts scripts = new KuzuScripts(warnings);
    scripts.read(schema.toString(), tables);
    scripts.read(copies.toString(), TextFiles.read(copies, Limits.CONFIGURATION_BYTES, warnings));
    List<TableFile> files = new ArrayList<>();
    Set<Path> known = new HashSet<>(List.of(schema, copies));
    for (KuzuScripts.Copy copy : scripts.copies()) {
      ExportedTable edges = copy.edges();
      List<Path> found = find(folder, copy.file());
      if (found.isEmpty() && edges != null) {
        throw copy.place().error("the folder has no file " + Words.show(copy.file()));
      }
      for (Path file : found) {
        known.add(file);
        if (edges == null) {
          reading.passedOver(file, Reading.NODES);
        } else {
          files.add(new TableFile(file, edges.label(), true, Set.of(edges.label()), edges));
        }
      }
    }
    if (files.isEmpty()) {
      throw new InputException(copies + ": no statement loads a table of edges");
    }
    TextFiles.entries(folder).stream()
        .filter(entry -> known.stream().noneMatch(file -> file.startsWith(entry)))
        .forEach(entry -> reading.passedOver(entry, "not named in copy.cypher"));
    return Optional.of(files);
  }

  /** The folder may have moved, so the longest end of the path that is inside it counts. */
  private static List<Path> find(Path folder, String written) {
    List<String> steps = List.of(written.split("[/\\\\]++", -1));
    Pattern name = wildcards(steps.get(steps.size() - 1));
    for (int from = steps.lastIndexOf("..") + 1; from < steps.size(); from++) {
      Optional<Path> inner = inner(folder, steps.subList(from, steps.size() - 1));
      List<Path> found =
          inner.map(TextFiles::entries).orElse(List.of()).stream()
              .filter(file -> name.matcher(String.valueOf(file.getFileName())).matches())
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  private static Optional<Path> inner(Path folder, List<String> steps) {
    Path inner = folder;
    try {
      for (String step : steps) {
        inner = step.equals(".") ? inner : inner.resolve(step);
      }
    } catch (InvalidPathException notHere) {
      return Optional.empty();
    }
    return Optional.of(inner).filter(path -> path.startsWith(folder) && Files.isDirectory(path));
  }

  private static Pattern wildcards(String name) {
    return Pattern.compile(
        Arrays.stream(name.split("\\*++", -1))
            .map(text -> Pattern.quote(text).replace("?", "\\E.\\Q"))
            .collect(Collectors.joining(".*")));
  }
}
