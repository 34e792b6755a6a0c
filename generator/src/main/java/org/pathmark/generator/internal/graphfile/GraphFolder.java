package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.internal.text.Utf8Stream;
import org.pathmark.generator.internal.text.Words;

/** Chooses the files of a folder that hold its graph, and their order. */
final class GraphFolder {
  private static final Set<String> NOT_GRAPHS =
      Set.of(
          "md",
          "json",
          "yaml",
          "yml",
          "xml",
          "html",
          "ucrpq",
          "crc",
          "log",
          "partial",
          "rq",
          "sparql",
          "cypher",
          "sql",
          "py",
          "sh",
          "properties",
          "pdf",
          "png");

  private final Path root;
  private final boolean columnsGiven;
  private final Consumer<String> warnings;

  private GraphFolder(Path root, boolean columnsGiven, Consumer<String> warnings) {
    this.root = root;
    this.columnsGiven = columnsGiven;
    this.warnings = warnings;
  }

  static List<TableFile> files(Path folder, boolean columnsGiven, Consumer<String> warnings) {
    List<KuzuScripts.Copy> copies = KuzuScripts.read(folder, warnings);
    if (!copies.isEmpty()) {
      Set<String> tables = copies.stream().map(KuzuScripts.Copy::table).collect(Collectors.toSet());
      return copies.stream()
          .map(copy -> new TableFile(folder.resolve(copy.file()), copy.table(), true, tables, copy))
          .toList();
    }
    List<Path> files = new GraphFolder(folder, columnsGiven, warnings).search(folder, 0);
    if (files.isEmpty()) {
      throw new InputException(
          folder + ": the folder holds no graph file; .xml and .json files in it are passed over");
    }
    Set<String> tables =
        files.stream()
            .map(file -> TableFile.relation(file).toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    return files.stream()
        .map(
            file -> {
              boolean partOfRoot =
                  TableFile.isPart(file) && folder.relativize(file).getNameCount() == 1;
              return new TableFile(file, TableFile.relation(file), !partOfRoot, tables, null);
            })
        .toList();
  }

  /** The graph files of a folder, or where it has none, those of the folders in it. */
  private List<Path> search(Path folder, int depth) {
    if (Files.exists(folder.resolve("_temporary"))) {
      throw new InputException(folder + ": the job that writes this folder has not finished");
    }
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries = listing.filter(GraphFolder::isVisible).sorted().toList();
    } catch (IOException failure) {
      throw TextFiles.unreadable(folder.toString(), failure);
    }
    List<Path> folders = only(entries, Files::isDirectory);
    List<Path> files =
        only(
            entries,
            file -> !Files.isDirectory(file) && !NOT_GRAPHS.contains(TextFiles.extension(file)));
    if (!files.isEmpty()) {
      if (!folders.isEmpty()) {
        warnings.accept(
            folder
                + ": folders beside the files are not read, such as "
                + Words.show(String.valueOf(folders.get(0).getFileName())));
      }
      return choose(folder, files);
    }
    if (!folders.isEmpty() && depth == Limits.FOLDER_DEPTH) {
      throw new InputException(root + ": too many levels of folders: the limit is " + depth);
    }
    return folders.stream().flatMap(inner -> search(inner, depth + 1).stream()).toList();
  }

  private static boolean isVisible(Path entry) {
    return !TextFiles.stem(entry).matches("(?is)[._].*|readme|licen[cs]e");
  }

  private List<Path> choose(Path folder, List<Path> files) {
    List<Path> parts = only(files, TableFile::isPart);
    if (!parts.isEmpty()) {
      if (folder.equals(root) && !Files.exists(folder.resolve("_SUCCESS"))) {
        warnings.accept(folder + ": there is no _SUCCESS file, so parts may be missing");
      }
      return parts;
    }
    if (files.stream().anyMatch(TableFile::isFacts)) {
      return relations(kept(folder, files, TableFile::isFacts));
    }
    if (has(files, "entity2id") && has(files, "train2id")) {
      // OpenKE keeps its dictionaries and lists of test cases beside the triples.
      return kept(folder, files, file -> TextFiles.stem(file).matches("(train|valid|test)2id"));
    }
    if (has(files, "out") && has(files, "meta")) {
      // KONECT keeps a network's description and the attributes of its nodes beside its edges.
      return kept(folder, files, file -> TextFiles.stem(file).equals("out"));
    }
    return headersFirst(files);
  }

  private List<Path> kept(Path folder, List<Path> files, Predicate<Path> holdsEdges) {
    warnOfUnread(folder, "files that are not read", only(files, holdsEdges.negate()));
    return only(files, holdsEdges);
  }

  /** Of Soufflé's relations, the binary ones. Where there is none, three columns may be an edge. */
  private List<Path> relations(List<Path> files) {
    List<Path> wide = only(files, file -> arity(file) > 2);
    if (columnsGiven || wide.isEmpty() || files.stream().noneMatch(file -> arity(file) == 2)) {
      return files;
    }
    warnOfUnread(root, "relations of over two columns are not read", wide);
    return only(files, file -> !wide.contains(file));
  }

  private static int arity(Path file) {
    try (InputStream in = Files.newInputStream(file);
        Utf8Stream text = new Utf8Stream(in, file.toString(), warning -> {})) {
      Lines.Line first = new Lines(text, file.toString()).next();
      return first == null ? 0 : Separator.BARE_TAB.fields(first.text()).size();
    } catch (IOException failure) {
      throw TextFiles.unreadable(file.toString(), failure);
    }
  }

  private void warnOfUnread(Path folder, String what, List<Path> files) {
    if (!files.isEmpty()) {
      warnings.accept(
          folder
              + ": "
              + what
              + ": "
              + files.stream()
                  .map(file -> Words.show(String.valueOf(file.getFileName())))
                  .collect(Collectors.joining(", ")));
    }
  }

  /** Puts each header file before the first file of its table. */
  private static List<Path> headersFirst(List<Path> files) {
    List<Path> ordered = new ArrayList<>(files);
    List<String> relations = files.stream().map(TableFile::relation).toList();
    if (files.stream().anyMatch(TableFile::isHeader)) {
      ordered.sort(
          Comparator.<Path>comparingInt(file -> relations.indexOf(TableFile.relation(file)))
              .thenComparing(file -> !TableFile.isHeader(file)));
    }
    return ordered;
  }

  private static boolean has(List<Path> files, String stem) {
    return files.stream().anyMatch(file -> TextFiles.stem(file).equals(stem));
  }

  private static List<Path> only(List<Path> files, Predicate<Path> test) {
    return files.stream().filter(test).toList();
  }
}
