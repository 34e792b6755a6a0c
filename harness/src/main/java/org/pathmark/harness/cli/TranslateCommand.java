package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Translator;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.QueryFiles;
import org.pathmark.generator.workload.WorkloadQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "translate",
    description = "Write each query in each language, as DIR/query-N.EXTENSION.",
    footer = "%nExample:%n  pathmark translate rec.ucrpq --to sql,cypher --count --out translated")
final class TranslateCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "QUERIES",
      description = "A gMark workload XML or .ucrpq file.")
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
      description = "Any of sql, sparql, cypher and datalog. Default: all.")
  List<String> languages = new ArrayList<>();

  @Option(
      names = "--count",
      description = "Return the number of distinct tuples, as `run` does, and not the tuples.")
  boolean count;

  @Override
  public Integer call() throws IOException {
    Path file = queries == null ? workload : queries;
    if (file == null || (queries != null && workload != null)) {
      throw new InputException("give one file of queries, either alone or after -w");
    }
    Collection<Translator> translators = translators();
    List<WorkloadQuery> read = QueryFiles.read(file, this::warn).queries();
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException(folder + ": this is a file, not a folder");
    }
    if (!Files.exists(folder)) {
      Files.createDirectories(folder);
    }
    Translator.Result result = count ? Translator.Result.COUNT : Translator.Result.TUPLES;
    for (Translator translator : translators) {
      for (int number = 0; number < read.size(); number++) {
        String text = translator.translate(read.get(number).query(), result);
        Files.writeString(target(number, translator), text.endsWith("\n") ? text : text + "\n");
      }
      if (Files.exists(target(read.size(), translator))) {
        warn(target(read.size(), translator) + " and any after it are left from another workload");
      }
    }
    progress("Wrote " + read.size() * translators.size() + " files to " + folder);
    return ExitStatus.OK;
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
