package org.pathmark.harness.hunt;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.pathmark.adapter.api.GraphScript;
import org.pathmark.adapter.api.Translator;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.run.UntimedEngine;

/** Writes each finding as a numbered folder that holds all that a report to its authors needs. */
final class CaseFolders {
  private static final String GRAPH = "graph.txt";
  private static final String QUERY = "query.ucrpq";
  private static final int MOST_LINES_SHOWN = 50;

  /** Enough to list the answers of a case that a reader could check. */
  private static final Budget LISTING = Budget.ofWork(1_000_000);

  private final Hunt.Options options;
  private int cases;

  /** Makes the hunt's folder, if it has one. Cases of another hunt are never written over. */
  CaseFolders(Hunt.Options options) throws IOException {
    this.options = options;
    Path out = options.out();
    if (out == null) {
      return;
    }
    if (Files.exists(out) && !Files.isDirectory(out)) {
      throw new InputException(out + " is a file; name a new folder for the cases");
    }
    try (Stream<Path> files = Files.list(Files.createDirectories(out))) {
      if (files.anyMatch(file -> String.valueOf(file.getFileName()).matches("case-\\d+"))) {
        throw new InputException(out + " already holds cases; name another folder");
      }
    }
  }

  /** Writes a folder, and returns a line that names it and says what is in it. */
  String write(FailingCase finding, UntimedEngine engine, String version) throws IOException {
    Path folder =
        Files.createDirectory(Objects.requireNonNull(options.out()).resolve("case-" + ++cases));
    Case found = finding.found();
    String query = Ucrpq.format(found.query());
    String edges = found.edges().stream().map(edge -> edge.line() + "\n").collect(joining());
    Files.writeString(folder.resolve(GRAPH), edges);
    Files.writeString(folder.resolve(QUERY), query + "\n");

    StringBuilder page = new StringBuilder();
    page.append("# " + engine.provider().name() + " gives " + finding.failure().symptom() + "\n\n");
    page.append("The engine reports its version as:\n\n" + block(version));
    page.append(
        switch (finding.state()) {
          case SHRUNK -> "This case failed as the first query of a newly loaded engine.";
          case UNFINISHED ->
              "The shrinking was cut short, so a smaller case may fail too. To go on with it, add"
                  + " `--time 10m --out smaller` to the command below.";
          case NOT_REPEATED ->
              "This case failed once, and not again on a newly loaded engine. It may depend on"
                  + " earlier queries, on the ids of the nodes or on chance.";
        });
    page.append(
        "\n\n## The graph\n\n`" + GRAPH + "` has a source, a label and a target on each line:\n\n");
    page.append(excerpt(edges));
    Optional<Translator> translator = translator(engine.provider().language());
    Graph graph = Edge.graphOf(found.edges());
    Optional<GraphScript> load = engine.provider().graphScript(graph);
    if (load.isEmpty() && translator.isPresent()) {
      load = translator.get().graphScript(graph);
    }
    if (load.isPresent()) {
      Files.writeString(folder.resolve(load.get().fileName()), load.get().text());
      page.append("`" + load.get().fileName() + "` has the same edges for the engine:\n\n");
      page.append(excerpt(load.get().text()));
    }
    page.append(
        "## The query\n\n`"
            + QUERY
            + "` asks how many distinct answers this has:\n\n"
            + block(query));
    if (!found.nodes().containsAll(QueryParts.constants(found.query()))) {
      page.append(
          "A constant that the graph lacks matches nothing, not even by the empty path.\n\n");
    }
    page.append("Expected: " + finding.failure().expected() + "\n\n" + answers(found));
    for (Check check : finding.checks()) {
      page.append(section(check, folder, translator.map(Translator::extension).orElse("txt")));
    }
    CommandText repeat =
        new CommandText(
            options.suiteFile(), engine.spec(), options.suite().memory(), finding.styles());
    if (options.suite().protocol().returns() == Protocol.Returns.ROWS) {
      repeat.add("--returns", "rows");
    }
    page.append(
        "## To repeat it\n\nRun this in this folder. It exits with 1 while the engine fails.\n\n");
    page.append(block(repeat.add("--graph", GRAPH).add("--queries", QUERY).toString()));
    Files.writeString(folder.resolve("README.md"), page.toString().stripTrailing() + "\n");

    return "%s: %s gives %s for %s on %s %s, in the %s"
        .formatted(
            folder,
            engine.spec().name(),
            finding.failure().symptom(),
            query,
            found.edges().size(),
            found.edges().size() == 1 ? "edge" : "edges",
            finding.failures().stream().map(Check::title).collect(joining(" and the ")));
  }

  private static String answers(Case found) {
    if (found.query().arity() == 0) {
      return "The head is empty, so the count is 1 if the pattern has a match, and otherwise 0.\n\n";
    }
    Graph graph = Edge.graphOf(found.edges());
    List<String> tuples = new ArrayList<>();
    boolean listed =
        Evaluator.of(graph)
            .forEachAnswer(
                found.query(),
                LISTING,
                row ->
                    tuples.add(
                        Arrays.stream(row)
                            .mapToObj(graph::nodeName)
                            .collect(joining(", ", "(", ")"))));
    return listed && !tuples.isEmpty()
        ? "The expected answers are:\n\n" + excerpt(tuples.stream().sorted().collect(joining("\n")))
        : "";
  }

  private static String section(Check check, Path folder, String extension) throws IOException {
    String text = check.reply().text();
    String section = "## The " + check.title() + "\n\n";
    if (!text.isEmpty()) {
      String file = check.form() + "." + extension;
      Files.writeString(folder.resolve(file), text.stripTrailing() + "\n");
      section += "`" + file + "` is the text that the engine was sent:\n\n" + block(text);
      if (!check.reply().parameters().isEmpty()) {
        section += "Its parameters were:\n\n" + block(check.reply().parameters().toString());
      }
    }
    return check.reply().count() == null
        ? section + "Actual:\n\n" + block(check.actual())
        : section
            + "Actual: "
            + check.actual()
            + (check.failed() ? "" : ", which is right")
            + "\n\n";
  }

  private static Optional<Translator> translator(String language) {
    return ServiceLoader.load(Translator.class).stream()
        .map(ServiceLoader.Provider::get)
        .filter(translator -> translator.language().equals(language))
        .findFirst();
  }

  private static String excerpt(String text) {
    long more = text.lines().count() - MOST_LINES_SHOWN;
    return block(text.lines().limit(MOST_LINES_SHOWN).collect(joining("\n")))
        + (more > 0 ? "That leaves out " + more + " more.\n\n" : "");
  }

  /** A fenced block, whose fence is longer than any in the text, so that the text cannot end it. */
  private static String block(String text) {
    StringBuilder fence = new StringBuilder("```");
    while (text.contains(fence)) {
      fence.append('`');
    }
    return fence + "\n" + text.stripTrailing() + "\n" + fence + "\n\n";
  }
}
