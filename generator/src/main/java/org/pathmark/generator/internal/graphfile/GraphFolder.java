package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.graphfile.TableLayout.Basis;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.internal.text.Utf8Stream;
import org.pathmark.generator.internal.text.Words;

/**
 * Chooses the files of a folder that hold its graph, and their order. It notes why each of the
 * others is passed over.
 */
final class GraphFolder {
  private static final Set<String> NOT_GRAPHS =
      Set.of(
          "md",
          "yaml",
          "yml",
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
  private static final Pattern NOTES =
      Pattern.compile(
          "((?i:readme|licen[cs]e|changelog)|RELEASE|NOTES|NOTICE|CITATION|COPYING)([-_. ].*)?");

  /** As OGB names the folder of a relation: {@code author___writes___paper}. */
  private static final Pattern OGB_RELATION = Pattern.compile("(.+?)___(.+?)___(.+)");

  private final Path root;
  private final boolean columnsGiven;
  private final Reading reading;
  private final Consumer<String> warnings;

  GraphFolder(Path root, boolean columnsGiven, Reading reading, Consumer<String> warnings) {
    this.root = root;
    this.columnsGiven = columnsGiven;
    this.reading = reading;
    this.warnings = warnings;
  }

  List<TableFile> files() {
    Optional<List<TableFile>> exported = KuzuFolder.files(root, reading, warnings);
    if (exported.isPresent()) {
      return exported.get();
    }
    List<Path> files = search(root, 0);
    if (files.isEmpty()) {
      throw new InputException(
          root
              + ": the folder holds no graph file"
              + reading.passedOver().stream()
                  .map(clause -> "; " + clause)
                  .collect(Collectors.joining()));
    }
    Set<String> tables =
        files.stream()
            .map(file -> TableFile.relation(file).toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    return files.stream()
        .map(
            file -> {
              boolean partOfRoot =
                  TableFile.isPart(file) && root.relativize(file).getNameCount() == 1;
              return new TableFile(
                  file, TableFile.relation(file), !partOfRoot, tables, ofOgb(file));
            })
        .toList();
  }

  private static @Nullable ExportedTable ofOgb(Path file) {
    Matcher types = OGB_RELATION.matcher(String.valueOf(file.resolveSibling("").getFileName()));
    return types.matches() && TextFiles.stem(file).equals("edge")
        ? new ExportedTable(
            types.group(2), types.group(1), types.group(3), false, Separator.COMMA, Basis.OGB)
        : null;
  }

  /** The graph files of a folder, or where it has none, those of the folders in it. */
  private List<Path> search(Path folder, int depth) {
    if (Files.exists(folder.resolve("_temporary"))) {
      throw new InputException(folder + ": the job that writes this folder has not finished");
    }
    List<Path> entries = TextFiles.entries(folder);
    entries = kept(entries, entry -> !TextFiles.stem(entry).matches("(?s)[._].*"), "hidden");
    entries = kept(entries, entry -> !isNote(entry), "notes or code");
    entries =
        kept(
            entries,
            entry -> Files.isDirectory(entry) || !TextFiles.extension(entry).matches("xml|json"),
            "XML or JSON, which is read only as a single file");
    Optional<Path> ogb = edgesOfOgb(folder, entries);
    if (ogb.isPresent()) {
      entries = kept(entries, ogb.get()::equals, "OGB's other data");
    }
    List<Path> folders = only(entries, Files::isDirectory);
    List<Path> files = only(entries, entry -> !Files.isDirectory(entry));
    if (!files.isEmpty()) {
      warnOfUnread(folder, "folders beside the files", folders);
      return choose(folder, files);
    }
    if (!folders.isEmpty() && depth == Limits.FOLDER_DEPTH) {
      throw new InputException(root + ": too many levels of folders: the limit is " + depth);
    }
    return folders.stream().flatMap(inner -> search(inner, depth + 1).stream()).toList();
  }

  private static boolean isNote(Path entry) {
    String stem = TextFiles.stem(entry);
    return stem.matches("(?i)readme|licen[cs]e")
        || (!Files.isDirectory(entry)
            && (NOT_GRAPHS.contains(TextFiles.extension(entry))
                || (TextFiles.extension(entry).matches("|txt|rst")
                    && NOTES.matcher(stem).matches())));
  }

  /** The entry that holds the edges, where the folder is one of a data set of OGB. */
  private static Optional<Path> edgesOfOgb(Path folder, List<Path> entries) {
    Path raw = folder.resolve("raw");
    if (entries.contains(raw)
        && entries.stream().allMatch(Files::isDirectory)
        && Stream.of("edge", "triplet-type-list")
            .anyMatch(stem -> has(TextFiles.entries(raw), stem))) {
      return Optional.of(raw);
    }
    if (has(entries, "triplet-type-list")) {
      return named(entries, "relations");
    }
    Optional<Path> counts = named(entries, "num-edge-list");
    if (counts.isEmpty()) {
      return Optional.empty();
    }
    if (TextFiles.read(counts.get(), Limits.WORKLOAD_BYTES, warning -> {}).strip().contains("\n")) {
      throw new InputException(
          folder + ": this OGB set holds many graphs, each of which numbers its nodes from 0");
    }
    Optional<Path> edges = named(entries, "edge");
    if (edges.isPresent() && has(entries, "edge_reltype") && ofOgb(edges.get()) == null) {
      throw new InputException(
          folder
              + ": this OGB set has its labels apart, in edge_reltype; paste them beside the edges, and give that file with --columns source,target,label");
    }
    return edges;
  }

  private List<Path> choose(Path folder, List<Path> files) {
    if (files.stream().anyMatch(TableFile::isPart)) {
      if (folder.equals(root) && !Files.exists(folder.resolve("_SUCCESS"))) {
        warnings.accept(folder + ": there is no _SUCCESS file, so parts may be missing");
      }
      return keptWithWarning(folder, files, TableFile::isPart, "files beside the parts");
    }
    if (files.stream().anyMatch(TableFile::isFacts)) {
      return relations(
          keptWithWarning(folder, files, TableFile::isFacts, "files beside the facts"));
    }
    if (has(files, "entity2id") && has(files, "train2id")) {
      // OpenKE keeps its dictionaries and lists of test cases beside the triples.
      return keptWithWarning(
          folder,
          files,
          file -> TextFiles.stem(file).matches("(train|valid|test)2id"),
          "files beside OpenKE's triples");
    }
    if (has(files, "out") && has(files, "meta")) {
      // KONECT keeps a network's description and the attributes of its nodes beside its edges.
      return keptWithWarning(
          folder, files, file -> TextFiles.stem(file).equals("out"), "files beside KONECT's edges");
    }
    return headersFirst(files);
  }

  /** The entries that pass the test. The others are passed over for that reason. */
  private List<Path> kept(List<Path> entries, Predicate<Path> test, String reason) {
    only(entries, test.negate()).forEach(entry -> reading.passedOver(entry, reason));
    return only(entries, test);
  }

  /** The same where the others might hold edges too. */
  private List<Path> keptWithWarning(
      Path folder, List<Path> files, Predicate<Path> test, String others) {
    warnOfUnread(folder, others, only(files, test.negate()));
    return only(files, test);
  }

  /** Of Soufflé's relations, the binary ones. Where there is none, three columns may be an edge. */
  private List<Path> relations(List<Path> files) {
    List<Path> wide = only(files, file -> arity(file) > 2);
    if (columnsGiven || wide.isEmpty() || files.stream().noneMatch(file -> arity(file) == 2)) {
      return files;
    }
    warnOfUnread(root, "relations of over two columns", wide);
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
    files.forEach(file -> reading.passedOver(file, what));
    if (!files.isEmpty()) {
      List<String> names = files.stream().map(file -> String.valueOf(file.getFileName())).toList();
      warnings.accept(folder + ": " + what + " are not read: " + Words.showAll(names));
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
    return named(files, stem).isPresent();
  }

  private static Optional<Path> named(List<Path> files, String stem) {
    return files.stream().filter(file -> TextFiles.stem(file).equals(stem)).findFirst();
  }

  private static List<Path> only(List<Path> files, Predicate<Path> test) {
    return files.stream().filter(test).toList();
  }
}
