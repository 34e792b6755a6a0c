package org.pathmark.harness.internal.texts;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.own.SetUp;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.QueryFiles;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.workload.WorkloadQuery;

/**
 * A folder of the user's texts, in which the files that share a name are one query.
 *
 * @param queries in the order of their names, with numbers in the order of their values
 * @param setUps the files of statements that run after the load
 * @param importerArguments those for each engine that has any
 */
public record TextFolder(
    Path path,
    List<WrittenQuery> queries,
    List<OwnText> setUps,
    Map<String, List<String>> importerArguments) {
  private static final String SET_UP = "setup";
  private static final String MEANING = ".ucrpq";
  private static final String PARAMETERS = ".params.csv";
  private static final String EXPECTED = ".expected.csv";
  private static final Pattern ARGUMENTS = Pattern.compile(SET_UP + "\\.(.+)\\.args");

  /**
   * Reads a folder.
   *
   * @param parameters the file for the queries that have none of their own, if any
   * @param engines the names that the run gives to engines, beside those of their kinds
   */
  public static TextFolder read(
      Path path, @Nullable CsvFile parameters, List<String> engines, Consumer<String> warnings) {
    List<Path> files = files(path);
    List<String> known = new ArrayList<>(engines);
    ServiceLoader.load(EngineProvider.class).forEach(provider -> known.add(provider.name()));
    Map<String, List<OwnText>> texts =
        new TreeMap<>(
            Comparator.comparing(TextFolder::padded).thenComparing(Comparator.naturalOrder()));
    Map<String, List<String>> arguments = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Path file : files) {
      String name = UserFiles.name(file);
      Matcher importer = ARGUMENTS.matcher(name);
      if (importer.matches()) {
        arguments.put(
            importer.group(1),
            UserFiles.read(file)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList());
      } else if (name.endsWith(MEANING)) {
        texts.computeIfAbsent(before(name, MEANING), unused -> new ArrayList<>());
      } else {
        addText(file, known, files, texts, warnings);
      }
    }
    List<OwnText> setUps = requireNonNullElse(texts.remove(SET_UP), List.of());
    if (texts.isEmpty()) {
      throw new InputException(
          path + ": this folder holds no query in a .sql, .cypher, .rq, .gremlin or .ucrpq file");
    }
    for (Path file : files) {
      for (String suffix : List.of(PARAMETERS, EXPECTED)) {
        String name = UserFiles.name(file);
        if (name.endsWith(suffix) && !texts.containsKey(before(name, suffix))) {
          throw new InputException(
              file + ": there is no query called " + before(name, suffix) + " beside it");
        }
      }
    }
    List<WrittenQuery> queries = new ArrayList<>();
    texts.forEach((name, own) -> queries.add(query(path, name, own, parameters, warnings)));
    return new TextFolder(path, queries, setUps, arguments);
  }

  /** The name of its workload. */
  public String name() {
    return UserFiles.name(path);
  }

  /** The set-up of an engine that has this name in the run, and this kind. */
  public SetUp setUp(TextSyntax syntax, String name, String kind, boolean unconfined) {
    List<SetUp.Step> steps = new ArrayList<>();
    OwnText.choose(setUps, syntax, name, kind)
        .ifPresent(
            script ->
                syntax
                    .statements(script.text())
                    .forEach(
                        part ->
                            steps.add(
                                new SetUp.Step(script.file() + ":" + part.line(), part.text()))));
    List<String> arguments =
        importerArguments.getOrDefault(name, importerArguments.getOrDefault(kind, List.of()));
    return new SetUp(path.toAbsolutePath().normalize(), steps, arguments, unconfined);
  }

  private static List<Path> files(Path folder) {
    if (Files.isRegularFile(folder)) {
      throw new InputException(folder + ": this is a file; --texts takes the folder that holds it");
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(file -> !UserFiles.name(file).startsWith(".") && !Files.isDirectory(file))
          .sorted()
          .toList();
    } catch (IOException failure) {
      throw UserFiles.unreadable(folder, failure);
    }
  }

  /**
   * Any other file may be data for the set-up, and so is passed over unless it looks like a slip.
   */
  private static void addText(
      Path file,
      List<String> engines,
      List<Path> files,
      Map<String, List<OwnText>> texts,
      Consumer<String> warnings) {
    String extension = UserFiles.name(file).replaceFirst(".*\\.|.*", "");
    String spelled =
        extension.toLowerCase(Locale.ROOT).replace("sparql", "rq").replace("cql", "cypher");
    Optional<TextSyntax> syntax =
        Stream.of(TextSyntax.values()).filter(each -> each.extension().equals(spelled)).findFirst();
    if (syntax.isEmpty()) {
      if (UserFiles.name(file).matches("(?i).*[._-](params?|parameters|expected)\\.\\w+")
          && Stream.of(PARAMETERS, EXPECTED).noneMatch(UserFiles.name(file)::endsWith)) {
        warnings.accept(
            file
                + ": passed over; such a file is called NAME"
                + PARAMETERS
                + " or NAME"
                + EXPECTED);
      }
      return;
    }
    String stem = before(UserFiles.name(file), "." + extension);
    String engine =
        engines.stream()
            .filter(
                each -> stem.toLowerCase(Locale.ROOT).endsWith("." + each.toLowerCase(Locale.ROOT)))
            .findFirst()
            .orElse("");
    String shorter = stem.replaceFirst("\\.\\p{L}[^.]*$", "");
    if (engine.isEmpty()
        && !shorter.equals(stem)
        && (shorter.equals(SET_UP)
            || files.contains(file.resolveSibling(shorter + "." + extension)))) {
      warnings.accept(
          file
              + ": passed over, since no engine is called "
              + stem.substring(shorter.length() + 1));
      return;
    }
    List<OwnText> own =
        texts.computeIfAbsent(
            engine.isEmpty() ? stem : before(stem, "." + engine), unused -> new ArrayList<>());
    for (OwnText other : own) {
      if (other.syntax() == syntax.get() && other.engine().equals(engine)) {
        throw new InputException(
            file + ": " + other.file() + " is the same query's text for the same engines");
      }
    }
    own.add(new OwnText(file, syntax.get(), engine, UserFiles.read(file)));
  }

  private static WrittenQuery query(
      Path folder,
      String name,
      List<OwnText> texts,
      @Nullable CsvFile shared,
      Consumer<String> warnings) {
    texts.forEach(TextFolder::requireOneStatement);
    CsvFile own = table(folder.resolve(name + PARAMETERS));
    CsvFile expected = table(folder.resolve(name + EXPECTED));
    Query meaning = meaning(folder.resolve(name + MEANING), warnings);
    WrittenQuery query =
        new WrittenQuery(name, meaning, texts, own != null ? own : shared, expected);
    if (expected != null) {
      if (meaning != null || !query.usedParameters().isEmpty()) {
        throw new InputException(
            expected.path() + ": expected rows are for a query without parameters or meaning");
      }
      expected.forEachRow((line, fields) -> {});
    }
    if (own != null && query.usedParameters().isEmpty()) {
      warnings.accept(
          own.path()
              + ": not used, since "
              + name
              + " has no parameter; one is :name in SQL, and $name in Cypher and SPARQL");
    }
    return query;
  }

  private static void requireOneStatement(OwnText text) {
    List<TextSyntax.Part> parts = text.syntax().statements(text.text());
    if (parts.isEmpty()) {
      throw new InputException(text.file() + ": the file holds no statement");
    }
    if (parts.size() > 1) {
      throw InputException.at(
          text.file().toString(),
          parts.get(1).line(),
          "a second statement begins here; a query has one, and others belong in "
              + SET_UP
              + "."
              + text.syntax().extension());
    }
  }

  private static @Nullable Query meaning(Path file, Consumer<String> warnings) {
    if (!Files.exists(file)) {
      return null;
    }
    List<WorkloadQuery> read =
        QueryFiles.readWithParameters(file, false, Set.of(), warnings).queries();
    if (read.size() != 1) {
      throw new InputException(
          file + ": a meaning is one query, but this file holds " + read.size());
    }
    return read.get(0).query();
  }

  private static @Nullable CsvFile table(Path file) {
    return Files.exists(file) ? CsvFile.of(file) : null;
  }

  private static String before(String name, String suffix) {
    return name.substring(0, name.length() - suffix.length());
  }

  private static String padded(String name) {
    return Pattern.compile("\\d{1,9}")
        .matcher(name)
        .replaceAll(digits -> "0".repeat(9 - digits.group().length()) + digits.group());
  }
}
