package org.pathmark.generator.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.internal.text.XmlElement;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Ranks;
import org.pathmark.generator.workload.WorkloadSpec;

/** Reads a configuration of the original gMark, in which types and predicates are numbered. */
final class XmlConfigurationReader {
  private final Consumer<String> warnings;
  private final SchemaBuilder schema;
  private final Set<String> ignored = new HashSet<>();

  /** A type or a predicate. */
  private record Declared(Place place, String name, Optional<Quantity> size) {}

  private XmlConfigurationReader(Consumer<String> warnings) {
    this.warnings = warnings;
    this.schema = new SchemaBuilder(warnings);
  }

  static Configuration read(XmlElement root, String defaultName, Consumer<String> warnings) {
    if (!root.is("generator")) {
      throw root.error(
          root.is("queries")
              ? "this file holds queries, not a configuration"
              : "a configuration starts with <generator>");
    }
    return new XmlConfigurationReader(warnings).configuration(root, defaultName);
  }

  private Configuration configuration(XmlElement root, String defaultName) {
    root.allowAttributes("name")
        .allowChildren("size", "graph", "predicates", "types", "schema", "workload");
    List<Long> sizes = sizes(root);
    XmlElement typesElement =
        root.require("types", warnings).allowChildren("size", "alias", "proportion", "fixed");
    XmlElement predicatesElement =
        root.require("predicates", warnings)
            .allowChildren(
                "size",
                "alias",
                "proportion",
                "fixed",
                "distribution",
                "symmetric",
                "hierarchy",
                "inverse",
                "locality");
    ignore(predicatesElement, "distribution", "has no effect, as in the original gMark");
    List<Declared> predicates =
        declarations(predicatesElement, "predicate", "symbol", Limits.PREDICATES);
    predicates.forEach(each -> schema.predicate(each.place(), each.name(), each.size()));
    Stream.of("symmetric", "hierarchy", "inverse")
        .flatMap(name -> predicatesElement.all(name).stream())
        .forEach(element -> structure(element, predicates));
    for (XmlElement element : predicatesElement.all("locality")) {
      schema.locality(
          element.place(), predicateOf(element, predicates), element.text(Numbers::decimal));
    }
    List<Declared> types = declarations(typesElement, "type", "type", Limits.TYPES);
    types.forEach(each -> schema.type(each.place(), each.name(), each.size()));
    for (XmlElement source : root.require("schema", warnings).allowChildren("source").children()) {
      source.allowAttributes("type").allowChildren("target");
      String from = source.requireAttribute("type", id -> resolve("type", types, id));
      source.children().forEach(target -> constraint(from, target, types, predicates));
    }
    Map<String, WorkloadSpec> workloads = new LinkedHashMap<>();
    for (XmlElement element : root.all("workload")) {
      WorkloadSpec spec = XmlWorkloadSpecReader.read(element, workloads.keySet(), warnings);
      workloads.put(spec.name(), spec);
    }
    return new Configuration(
        root.attribute("name", name -> name).orElse(defaultName),
        schema.build(typesElement.place(), predicatesElement.place()),
        sizes,
        List.copyOf(workloads.values()));
  }

  private List<Long> sizes(XmlElement root) {
    List<Long> sizes = new ArrayList<>();
    for (XmlElement graph : root.all("graph")) {
      graph.allowChildren("nodes", "edges");
      graph
          .first("nodes", warnings)
          .ifPresent(nodes -> sizes.add(nodes.text(SchemaBuilder::graphSize)));
      ignore(graph, "edges", "has no effect: the constraints decide the number of edges");
    }
    XmlElement stated = root.first("size", warnings).orElse(null);
    if (stated != null && stated.text(Numbers::count) != sizes.size()) {
      warnings.accept(
          stated
              .place()
              .warning(
                  "<size> says "
                      + stated.text()
                      + " graphs, but "
                      + sizes.size()
                      + " are given; those count"));
    }
    return sizes;
  }

  /** Warns at the first element of a kind that is known and unused. */
  private void ignore(XmlElement parent, String name, String why) {
    for (XmlElement element : parent.all(name)) {
      if (ignored.add(name)) {
        warnings.accept(element.place().warning("<" + name + "> " + why));
      }
    }
  }

  private List<Declared> declarations(XmlElement parent, String kind, String idName, int limit) {
    Map<Integer, XmlElement> aliases = byId(parent, "alias", idName, limit);
    Map<Integer, XmlElement> proportions = byId(parent, "proportion", idName, limit);
    Map<Integer, XmlElement> fixed = byId(parent, "fixed", idName, limit);
    XmlElement sizeElement = parent.first("size", warnings).orElse(null);
    Place sizePlace = (sizeElement == null ? parent : sizeElement).place();
    long stated = sizeElement == null ? 0 : sizeElement.text(Numbers::count);
    sizePlace.limit(stated, limit, kind + "s");
    int used =
        Stream.of(aliases, proportions, fixed)
            .flatMap(ids -> ids.keySet().stream())
            .mapToInt(id -> id + 1)
            .max()
            .orElse(0);
    if (sizeElement != null && used > stated) {
      warnings.accept(
          sizePlace.warning(
              "<size> is "
                  + stated
                  + ", but "
                  + kind
                  + " "
                  + (used - 1)
                  + " is declared; all are kept"));
    }
    Set<String> taken = new HashSet<>();
    aliases.values().forEach(alias -> taken.add(alias.text()));
    Set<String> names = new HashSet<>();
    List<Declared> declared = new ArrayList<>();
    for (int id = 0; id < Math.max(stated, used); id++) {
      XmlElement alias = aliases.get(id);
      Place place = alias == null ? sizePlace : alias.place();
      String written = alias == null ? "" : alias.text();
      String name = written;
      if (written.isEmpty() || !names.add(written)) {
        name = written.isEmpty() ? Integer.toString(id) : written + "_" + id;
        while (!taken.add(name)) {
          name += "_";
        }
        String fault =
            written.isEmpty() ? " has no alias" : " repeats the alias " + Words.show(written);
        warnings.accept(
            place.warning(kind + " " + id + fault + "; it is named " + Words.show(name)));
      }
      declared.add(new Declared(place, name, size(proportions.get(id), fixed.get(id))));
    }
    return declared;
  }

  private Optional<Quantity> size(@Nullable XmlElement proportion, @Nullable XmlElement fixed) {
    if (fixed == null) {
      return Optional.ofNullable(proportion)
          .map(element -> element.text(text -> new Quantity.Proportion(Numbers.decimal(text))));
    }
    if (proportion != null) {
      warnings.accept(
          proportion
              .place()
              .warning(
                  "the <fixed> at line " + fixed.place().line() + " overrides this <proportion>"));
    }
    return Optional.of(new Quantity.Fixed(fixed.text(Numbers::count)));
  }

  /** Of two elements for one number the last counts, as in the original. */
  private Map<Integer, XmlElement> byId(XmlElement parent, String name, String idName, int limit) {
    Map<Integer, XmlElement> elements = new TreeMap<>();
    for (XmlElement element : parent.all(name)) {
      int id = element.allowAttributes(idName).requireAttribute(idName, WorkloadDefaults::integer);
      element.place().limit(id + 1L, limit, Words.fold(parent.name()));
      XmlElement earlier = elements.put(id, element);
      if (earlier != null) {
        warnings.accept(
            element
                .place()
                .warning(
                    "a second <"
                        + name
                        + "> for "
                        + idName
                        + " "
                        + id
                        + "; it replaces that of line "
                        + earlier.place().line()));
      }
    }
    return elements;
  }

  private static String resolve(String kind, List<Declared> declared, String id) {
    long number = Numbers.count(id);
    if (number >= declared.size()) {
      throw new IllegalArgumentException(
          "there is no "
              + kind
              + " "
              + number
              + ": "
              + declared.size()
              + " are declared, numbered from 0");
    }
    return declared.get((int) number).name();
  }

  private void constraint(
      String source, XmlElement target, List<Declared> types, List<Declared> predicates) {
    target
        .allowAttributes("type", "symbol", "multiplicity", "edge_type")
        .allowChildren(
            "indistribution",
            "outdistribution",
            "correlation",
            "scalefactor",
            "inranks",
            "outranks",
            "level",
            "cycles");
    ignore(target, "correlation", "belongs to the MonStaGen extension and is ignored");
    ignore(target, "scalefactor", "belongs to the MonStaGen extension and is ignored");
    String multiplicity =
        target
            .attribute(
                "multiplicity", text -> text.isEmpty() ? "*" : SchemaBuilder.multiplicity(text))
            .orElse("*");
    boolean many = multiplicity.equals("*") || multiplicity.equals("+");
    Optional<XmlElement> inElement = target.first("indistribution", warnings);
    Optional<XmlElement> outElement = target.first("outdistribution", warnings);
    XmlDistributionReader distributions = new XmlDistributionReader(warnings);
    Optional<Distribution> in = inElement.flatMap(distributions::read);
    Optional<Distribution> out = outElement.flatMap(distributions::read);
    boolean open = many && in.isEmpty() && out.isEmpty();
    inElement.filter(side -> in.isEmpty()).ifPresent(side -> checkUnread(side, open));
    outElement.filter(side -> out.isEmpty()).ifPresent(side -> checkUnread(side, open));
    schema.constraint(
        target.place(),
        target
            .place()
            .check(
                () ->
                    new Constraint(
                        source,
                        target.requireAttribute(
                            "symbol", id -> resolve("predicate", predicates, id)),
                        target.requireAttribute("type", id -> resolve("type", types, id)),
                        out.orElse(open ? SchemaBuilder.DEFAULT_OUT : Distribution.UNSPECIFIED),
                        in.orElse(Distribution.UNSPECIFIED),
                        false,
                        target
                            .first("outranks", warnings)
                            .map(XmlConfigurationReader::ranks)
                            .orElse(null),
                        target
                            .first("inranks", warnings)
                            .map(XmlConfigurationReader::ranks)
                            .orElse(null),
                        target.all("level").stream()
                            .map(level -> level.text(Numbers::decimal))
                            .toList(),
                        target
                            .first("cycles", warnings)
                            .map(share -> share.text(Numbers::decimal))
                            .orElse(0.0))),
        multiplicity);
  }

  /** An empirical side without its degrees is left open, unless the other side is open too. */
  private void checkUnread(XmlElement side, boolean open) {
    if (XmlDistributionReader.family(side).equals("empirical")) {
      String fault = "type=\"empirical\" has no <bin>, and no <filename> of a file that exists";
      if (open) {
        throw side.error(fault + ", and nothing else gives these degrees");
      }
      warnings.accept(side.place().warning(fault + "; this side is left unspecified"));
    }
  }

  private static Ranks ranks(XmlElement element) {
    element.allowAttributes("order", "start", "share").allowChildren();
    String order = element.requireAttribute("order", name -> name);
    double start = element.attribute("start", Numbers::decimal).orElse(0.0);
    double share = element.attribute("share", Numbers::decimal).orElse(1.0);
    return element.place().check(() -> new Ranks(order, start, share));
  }

  private static String predicateOf(XmlElement element, List<Declared> predicates) {
    return element
        .allowAttributes("symbol")
        .requireAttribute("symbol", id -> resolve("predicate", predicates, id));
  }

  private void structure(XmlElement element, List<Declared> predicates) {
    String name = predicateOf(element, predicates);
    if (element.is("inverse")) {
      String original = element.text(id -> resolve("predicate", predicates, id));
      schema.structure(element.place(), name, Predicate.Structure.FREE, original);
    } else if (element.is("hierarchy")) {
      schema.structure(element.place(), name, element.text(SchemaBuilder::hierarchy), null);
    } else if (element.text(Words::bool)) {
      schema.structure(element.place(), name, Predicate.Structure.SYMMETRIC, null);
    }
  }
}
