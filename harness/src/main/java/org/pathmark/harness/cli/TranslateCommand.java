package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator;
import org.pathmark.generator.InputException;
import org.pathmark.generator.workload.WorkloadQuery;
import org.pathmark.harness.output.internal.OutputFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "translate",
    description =
        "Write each query in each language, as DIR/query-N.EXTENSION, and a named one also as DIR/by-name/NAME.EXTENSION.",
    footer = "%nExample:%n  pathmark translate rec.ucrpq --to sql,cypher --count --out translated")
final class TranslateCommand extends BaseCommand {
  private static final String BY_NAME = "by-name";

  @Parameters(
      arity = "0..1",
      paramLabel = "QUERIES",
      description = "A file of queries (.ucrpq, gMark XML or SPARQL), or a folder of them.")
  @Nullable Path queries;

  @Option(
      names = {"-w", "--workload"},
      paramLabel = "QUERIES",
      description = "The same, as the original gMark takes it.")
  @Nullable Path workload;

  @Option(
      names = {"-o", "--out", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  Path folder;

  @Option(
      names = "--to",
      split = ",",
      paramLabel = "LANGUAGE",
      description = "Any of sql, sparql, cypher, datalog and gremlin. Default: all.")
  List<String> languages = new ArrayList<>();

  @Option(
      names = "--count",
      description = "Return the number of distinct tuples, as `run` does, and not the tuples.")
  boolean count;

  @Option(
      names = "--style",
      paramLabel = "STYLE",
      description = "Who orders the joins: planned (Pathmark; the default) or direct (the engine).")
  Style style = Style.PLANNED;

  @Mixin QueryFileOptions queryFiles;

  @Override
  public Integer call() throws IOException {
    Path file = queries == null ? workload : queries;
    if (file == null || (queries != null && workload != null)) {
      throw new InputException("give one file of queries, either alone or after -w");
    }
    if (style == Style.BEST) {
      throw new InputException(
          "--style best needs an engine, which tries several texts on a graph; take planned or"
              + " direct here, or see texts.jsonl in the results of run --style best");
    }
    if (style == Style.OWN) {
      throw new InputException("--style own is for texts that you write; take planned or direct");
    }
    Collection<Translator> translators = translators();
    List<WorkloadQuery> read = queryFiles.read(file, this::warn).queries();
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException(folder + ": this is a file, not a folder");
    }
    if (!Files.exists(folder)) {
      Files.createDirectories(folder);
    }
    Translator.Result result = count ? Translator.Result.COUNT : Translator.Result.TUPLES;
    int written = 0;
    Map<Integer, String> names = fileNames(read);
    for (Translator translator : translators) {
      for (int number = 0; number < read.size(); number++) {
        Path target = target(number, translator);
        Optional<Path> named =
            Optional.ofNullable(names.get(number))
                .map(name -> folder.resolve(BY_NAME).resolve(name + "." + translator.extension()));
        Translation translation = translator.translate(read.get(number).query(), result, style);
        if (translation instanceof Translation.Text text) {
          OutputFiles.write(target, text.text().stripTrailing() + "\n");
          written++;
          if (named.isPresent()) {
            OutputFiles.write(named.get(), text.text().stripTrailing() + "\n");
          }
        } else if (translation instanceof Translation.Unsupported unsupported) {
          // A file of this name from another workload would pass for this query.
          Files.deleteIfExists(target);
          if (named.isPresent()) {
            Files.deleteIfExists(named.get());
          }
          String name = read.get(number).name();
          String whose = name == null ? "" : " for " + name;
          warn(target + " is not written" + whose + ": " + unsupported.reason());
        }
      }
      if (Files.exists(target(read.size(), translator))) {
        warn(target(read.size(), translator) + " and any after it are left from another workload");
      }
    }
    progress(
        "Wrote "
            + written
            + " files to "
            + folder
            + (names.isEmpty()
                ? ""
                : ", and those of named queries also to " + folder.resolve(BY_NAME)));
    return ExitStatus.OK;
  }

  /**
   * By position, a name for each named query that any file system takes and tells from the others.
   */
  private static Map<Integer, String> fileNames(List<WorkloadQuery> queries) {
    Map<Integer, String> names = new HashMap<>();
    Set<String> taken = new HashSet<>();
    for (int number = 0; number < queries.size(); number++) {
      String own = queries.get(number).name();
      if (own != null) {
        String safe =
            own.replaceAll("[^\\p{L}\\p{N}_.-]|^[.-]|^$", "_").replaceFirst("^(.{60}).+", "$1");
        String name = safe;
        for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
          name = safe + "-" + copy;
        }
        names.put(number, name);
      }
    }
    return names;
  }

  private Path target(int number, Translator translator) {
    return folder.resolve("query-" + number + "." + translator.extension());
  }

  private Collection<Translator> translators() {
    Map<String, Translator> known = new TreeMap<>();
    ServiceLoader.load(Translator.class).forEach(each -> known.putIfAbsent(each.language(), each));
    Set<Translator> chosen = new LinkedHashSet<>();
    for (String language : languages) {
      Translator translator = known.get(language.strip().toLowerCase(Locale.ROOT));
      if (translator == null) {
        throw new InputException(
            "unknown language '" + language + "'; expected " + String.join(", ", known.keySet()));
      }
      chosen.add(translator);
    }
    return chosen.isEmpty() ? known.values() : chosen;
  }
}
