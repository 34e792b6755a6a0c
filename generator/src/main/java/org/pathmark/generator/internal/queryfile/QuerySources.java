package org.pathmark.generator.internal.queryfile;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.queryfile.SparqlReader.Difference;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.internal.text.XmlElement;
import org.pathmark.generator.query.QueryParameters;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadQuery;

/**
 * Reads one file or folder of queries. The queries of a folder or a log stand alone, so it goes on
 * after one that is refused, and names them all at the end.
 */
public final class QuerySources {
  private static final Set<String> EXTENSIONS = Set.of("ucrpq", "xml", "rq", "sparql");
  private static final Set<String> PLAIN_EXTENSIONS = Set.of("txt", "log", "tsv", "");
  private static final int LISTED = 5;

  private static final String USE_TEXTS =
      "SQL, Cypher and Gremlin are timed as written, by run --texts FOLDER";

  private final boolean skipRefused;
  private final @Nullable Set<String> givenParameters;
  private final Consumer<String> warnings;
  private final List<String> refusals = new ArrayList<>();
  private final Map<Difference, List<Place>> differences = new EnumMap<>(Difference.class);

  /** Takes the names for which there are values, or null where a query may have no parameter. */
  public QuerySources(
      boolean skipRefused, @Nullable Set<String> givenParameters, Consumer<String> warnings) {
    this.givenParameters = givenParameters;
    this.skipRefused = skipRefused;
    this.warnings = warnings;
  }

  public Workload read(Path path) {
    return finish(path.toString(), Files.isDirectory(path) ? folder(path) : file(path));
  }

  public Workload parse(String file, String defaultName, String text) {
    return finish(file, text(file, defaultName, "", text));
  }

  private Workload finish(String source, Workload workload) {
    int read = workload.queries().size();
    if (!refusals.isEmpty()) {
      String summary = source + ": refused " + refusals.size() + " of " + (refusals.size() + read);
      if (read == 0 || !skipRefused) {
        throw new InputException(
            summary
                + (read == 0 ? " queries" : " queries; --skip-refused goes on without them")
                + refusals.stream().map(line -> "\n  " + line).collect(Collectors.joining()));
      }
      refusals.forEach(warnings);
      warnings.accept(summary + " queries, and went on with the other " + read);
    }
    differences.forEach(
        (difference, places) -> {
          String others = places.size() == 1 ? "" : " (" + places.size() + " queries in all)";
          warnings.accept(places.get(0).warning(difference.sentence + others));
        });
    return workload;
  }

  private Workload file(Path file) {
    String text = TextFiles.read(file, Limits.WORKLOAD_BYTES, warnings);
    return text(file.toString(), TextFiles.stem(file), TextFiles.extension(file), text);
  }

  private Workload text(String file, String defaultName, String extension, String text) {
    if (Words.trim(text).isEmpty()) {
      throw new InputException(file + ": the file is empty");
    }
    try {
      Workload read = inItsFormat(file, defaultName, extension, text);
      read.queries().forEach(query -> requireBound(file, query));
      return read;
    } catch (InputException refused) {
      if (QueryFormat.isOwnText(text, extension)) {
        throw new InputException(
            file + ": this is neither .ucrpq, XML nor SPARQL; " + USE_TEXTS, refused);
      }
      throw refused;
    }
  }

  private void requireBound(String file, WorkloadQuery query) {
    Set<String> parameters = QueryParameters.of(query.query()).keySet();
    if (givenParameters == null && !parameters.isEmpty()) {
      throw new InputException(
          file
              + ": "
              + Words.show(parameters.iterator().next())
              + " is a parameter, to which this command gives no values; run, traffic and count do");
    }
  }

  private Workload inItsFormat(String file, String defaultName, String extension, String text) {
    return switch (QueryFormat.of(text, extension)) {
      case XML -> XmlQueriesReader.read(XmlElement.parse(file, text), defaultName, warnings);
      case UCRPQ -> UcrpqParser.parse(file, defaultName, text);
      case SPARQL ->
          new Workload(defaultName, List.of(sparql(new Place(file, 1), text, name(Path.of(file)))));
      case LOG -> new Workload(defaultName, log(file, text));
    };
  }

  private WorkloadQuery sparql(Place start, String text, String name) {
    SparqlReader.Result read =
        SparqlReader.read(start, text, requireNonNullElse(givenParameters, Set.of()));
    for (Difference difference : read.differences()) {
      differences.computeIfAbsent(difference, unused -> new ArrayList<>()).add(read.place());
    }
    return new WorkloadQuery(read.query(), null, null, name);
  }

  /** A line holds a whole query, or a pattern that stands for {@code SELECT * WHERE { ... }}. */
  private List<WorkloadQuery> log(String file, String text) {
    List<WorkloadQuery> queries = new ArrayList<>();
    Iterator<String> lines = text.lines().map(Words::trim).iterator();
    for (long number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      Place place = new Place(file, number);
      Matcher entry = QueryFormat.LOG_ENTRY.matcher(line);
      if (entry.matches()) {
        String query = Words.trim(entry.group(2));
        try {
          queries.add(sparql(place, asQuery(query), entry.group(1)));
        } catch (InputException refused) {
          String cause = String.valueOf(refused.getMessage()).substring(file.length());
          refusals.add(
              place.warning("query " + entry.group(1) + cause.replaceFirst("^:[0-9]+", "")));
        }
      } else if (!QueryFormat.isComment(line)) {
        refusals.add(place.warning("expected NUMBER,PATTERN, but found " + Words.show(line)));
      }
      place.limit((long) queries.size() + refusals.size(), Limits.QUERIES, "queries");
    }
    return queries;
  }

  private static String asQuery(String entry) {
    // The bracket has a line of its own, so that a comment after the pattern does not hide it.
    return QueryFormat.startsWithKeyword(entry) ? entry : "SELECT * WHERE { " + entry + "\n}";
  }

  private Workload folder(Path folder) {
    List<WorkloadQuery> queries = new ArrayList<>();
    List<String> passedOver = new ArrayList<>();
    for (Path file : entries(folder)) {
      if (!holdsQueries(file)) {
        passedOver.add(name(file));
        continue;
      }
      try {
        int refusedBefore = refusals.size();
        List<WorkloadQuery> read = file(file).queries();
        if (read.isEmpty() && refusals.size() == refusedBefore) {
          refusals.add(file + ": the file holds no query");
        }
        queries.addAll(namedAfter(file, read));
      } catch (InputException refused) {
        refusals.add(String.valueOf(refused.getMessage()));
      }
      if (queries.size() > Limits.QUERIES) {
        throw new InputException(folder + ": too many queries: the limit is " + Limits.QUERIES);
      }
    }
    String hint =
        passedOver.stream()
                .anyMatch(name -> QueryFormat.isOwnText(TextFiles.extension(Path.of(name))))
            ? "; " + USE_TEXTS
            : "";
    if (queries.isEmpty() && refusals.isEmpty()) {
      throw new InputException(
          folder + ": this folder holds no query in a .rq, .sparql, .ucrpq or .xml file" + hint);
    }
    if (!passedOver.isEmpty()) {
      warnings.accept(
          folder
              + ": passed over what is no query file: "
              + String.join(", ", passedOver.subList(0, Math.min(LISTED, passedOver.size())))
              + (passedOver.size() > LISTED ? " and " + (passedOver.size() - LISTED) + " more" : "")
              + hint);
    }
    return new Workload(name(folder.toAbsolutePath().normalize()), queries);
  }

  /** What the folder holds, in name order and without hidden files. */
  private static List<Path> entries(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !name(entry).startsWith("."))
          .sorted(Comparator.comparing(QuerySources::name))
          .toList();
    } catch (IOException failure) {
      throw TextFiles.unreadable(folder.toString(), failure);
    }
  }

  /** Benchmarks also keep SPARQL and logs in plain text files, beside notes and graphs. */
  private static boolean holdsQueries(Path file) {
    String extension = TextFiles.extension(file);
    if (Files.isDirectory(file) || !PLAIN_EXTENSIONS.contains(extension)) {
      return !Files.isDirectory(file) && EXTENSIONS.contains(extension);
    }
    try {
      String text = TextFiles.read(file, Limits.WORKLOAD_BYTES, warning -> {});
      QueryFormat format = QueryFormat.of(text, extension);
      return format == QueryFormat.SPARQL || format == QueryFormat.LOG;
    } catch (InputException noText) {
      return false;
    }
  }

  /** A query takes its file's name, as {@code FILE#NAME} if it has a name or a number in there. */
  private static List<WorkloadQuery> namedAfter(Path file, List<WorkloadQuery> queries) {
    List<WorkloadQuery> named = new ArrayList<>();
    for (WorkloadQuery query : queries) {
      String own = query.name() == null ? Integer.toString(named.size()) : query.name();
      boolean whole = queries.size() == 1 && (query.name() == null || own.equals(name(file)));
      String name = whole ? name(file) : name(file) + "#" + own;
      named.add(new WorkloadQuery(query.query(), query.selectivity(), query.shape(), name));
    }
    return named;
  }

  private static String name(Path path) {
    Path name = path.getFileName();
    return name == null ? "queries" : name.toString();
  }
}
