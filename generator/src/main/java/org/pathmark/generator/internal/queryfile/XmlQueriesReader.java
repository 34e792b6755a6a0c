package org.pathmark.generator.internal.queryfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Quoting;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.internal.text.XmlElement;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.generator.workload.Shape;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadQuery;

/** Reads the workload XML of the original gMark, and the looser forms that people write by hand. */
final class XmlQueriesReader {
  private static final String[] OPERATORS = {"star", "disj", "concat", "symbol"};

  private final Consumer<String> warnings;
  private final List<Place> emptyBodies = new ArrayList<>();

  private XmlQueriesReader(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  static Workload read(XmlElement root, String defaultName, Consumer<String> warnings) {
    if (!root.is("queries") && !root.is("query")) {
      throw root.error(
          root.is("generator")
              ? "this is a configuration, not queries; `pathmark workload` makes queries from it"
              : "a workload starts with <queries>");
    }
    List<XmlElement> elements =
        root.is("query") ? List.of(root) : root.allowChildren("query").children();
    root.place().limit(elements.size(), Limits.QUERIES, "queries");
    XmlQueriesReader reader = new XmlQueriesReader(warnings);
    List<WorkloadQuery> queries = elements.stream().map(reader::query).toList();
    if (!reader.emptyBodies.isEmpty()) {
      warnings.accept(
          reader
              .emptyBodies
              .get(0)
              .warning("an empty <body> is left out (" + reader.emptyBodies.size() + " in all)"));
    }
    return new Workload(
        root.attribute("name", name -> name(root, name)).orElse(defaultName), queries);
  }

  private WorkloadQuery query(XmlElement element) {
    element.allowChildren("metadata", "head", "bodies", "body");
    List<Term.Variable> head = new ArrayList<>();
    for (XmlElement variable : element.require("head", warnings).allowChildren("var").children()) {
      variable.allowAttributes("quoted");
      head.add(
          variable.text(
              text ->
                  new Term.Variable(
                      name(variable, text.startsWith("?") ? text.substring(1) : text))));
    }
    element.place().limit(head.size(), Limits.ARITY, "head variables");
    List<XmlElement> bodies = new ArrayList<>(element.all("body"));
    element.all("bodies").forEach(group -> bodies.addAll(group.allowChildren("body").children()));
    List<Rule> rules = new ArrayList<>();
    for (XmlElement body : bodies) {
      List<Conjunct> conjuncts =
          body.allowChildren("conjunct").children().stream()
              .map(XmlQueriesReader::conjunct)
              .toList();
      body.place().limit(conjuncts.size(), Limits.CONJUNCTS, "conjuncts in a rule");
      if (conjuncts.isEmpty()) {
        emptyBodies.add(body.place());
      } else {
        rules.add(body.place().check(() -> new Rule(head, conjuncts)));
      }
    }
    Query query = element.place().check(() -> QueryLimits.check(new Query(rules)));
    XmlElement metadata = element.first("metadata", warnings).orElse(null);
    if (metadata == null) {
      return new WorkloadQuery(query, null, null);
    }
    metadata.allowChildren(
        "id",
        "number",
        "name",
        "input",
        "arity",
        "selectivity",
        "multiplicity",
        "conjunct",
        "disjuncts",
        "length",
        "shape");
    return new WorkloadQuery(
        query,
        claim(metadata, "selectivity", XmlQueriesReader::selectivity).orElse(null),
        claim(metadata, "shape", word -> Words.choice("shape", word, Shape.class)).orElse(null),
        metadata
            .first("name", warnings)
            .map(name -> name.allowAttributes("quoted").text(text -> name(name, text)))
            .orElse(null));
  }

  private <T> Optional<T> claim(XmlElement metadata, String name, Function<String, T> convert) {
    return metadata
        .first(name, warnings)
        .filter(claim -> !claim.text().isEmpty() && !claim.text().equals("-"))
        .map(claim -> claim.text(convert));
  }

  private static SelectivityClass selectivity(String text) {
    for (SelectivityClass candidate : SelectivityClass.values()) {
      if (text.equals(Integer.toString(candidate.exponent()))) {
        return candidate;
      }
    }
    return Words.choice("class", text, SelectivityClass.class);
  }

  private static Conjunct conjunct(XmlElement element) {
    element.allowAttributes("src", "trg", "quoted");
    Function<String, Term> term =
        text ->
            text.startsWith("?")
                ? new Term.Variable(name(element, text.substring(1)))
                : new Term.Constant(name(element, text));
    return new Conjunct(
        element.requireAttribute("src", term),
        element.place().check(() -> QueryLimits.check(only(element))),
        element.requireAttribute("trg", term));
  }

  /** With {@code quoted="true"}, an element's names are in quotation marks, so can be any text. */
  private static String name(XmlElement element, String text) {
    if (element.attribute("quoted", Words::bool).orElse(false)) {
      return Quoting.unquote(text);
    }
    if (text.isEmpty()) {
      throw new IllegalArgumentException("a name is missing");
    }
    return text;
  }

  private static PathExpression only(XmlElement parent) {
    List<XmlElement> children = parent.allowChildren(OPERATORS).children();
    if (children.size() != 1) {
      throw parent.error(
          children.isEmpty()
              ? "it holds no path"
              : "its several parts are ambiguous; put them in a <concat> or a <disj>");
    }
    return expression(children.get(0));
  }

  private static PathExpression expression(XmlElement element) {
    if (element.is("symbol")) {
      boolean inverse =
          element
              .allowAttributes("inverse", "quoted")
              .attribute("inverse", Words::bool)
              .orElse(false);
      return new Step(element.text(label -> name(element, label)), inverse);
    }
    element.allowAttributes().allowChildren(OPERATORS);
    if (element.is("star")) {
      return PathExpression.star(only(element));
    }
    List<PathExpression> parts =
        element.children().stream().map(XmlQueriesReader::expression).toList();
    if (element.is("concat")) {
      return PathExpression.sequence(parts);
    }
    if (parts.isEmpty()) {
      throw element.error("it holds no path");
    }
    return PathExpression.alternative(parts);
  }
}
