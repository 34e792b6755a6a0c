package org.pathmark.generator.format;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Ranks;
import org.pathmark.generator.schema.Schema;

/** Reads the types, predicates and constraints of a configuration in Pathmark's own format. */
final class YamlSchemaReader {
  private static final List<String> STRUCTURES = List.of("symmetric", "hierarchy", "inverse-of");

  private YamlSchemaReader() {}

  static Schema read(YamlNode root, Consumer<String> warnings) {
    SchemaBuilder schema = new SchemaBuilder(warnings);
    YamlNode types = root.get("types");
    named(types, (name, size) -> schema.type(size.place(), name, quantity(size)));
    Optional<YamlNode> predicates = root.find("predicates");
    predicates.ifPresent(all -> named(all, (name, value) -> predicate(name, value, schema)));
    Set<String> implied = new HashSet<>();
    for (YamlNode constraint : list(root, "constraints")) {
      constraint.allowKeys(
          "source",
          "predicate",
          "target",
          "out",
          "in",
          "multiplicity",
          "out-ranks",
          "in-ranks",
          "levels",
          "depth",
          "cycles");
      YamlNode predicate = constraint.get("predicate");
      if (predicates.isEmpty() && implied.add(predicate.text())) {
        schema.predicate(predicate.place(), predicate.text(), Optional.empty());
      }
      constraint(constraint, schema);
    }
    return schema.build(types.place(), predicates.orElse(root).place());
  }

  private static void predicate(String name, YamlNode node, SchemaBuilder schema) {
    if (!node.isMap()) {
      schema.predicate(node.place(), name, quantity(node));
      return;
    }
    node.allowKeys("fixed", "proportion", "symmetric", "hierarchy", "inverse-of", "locality");
    YamlNode others = node.without("locality");
    if (others.entries().isEmpty() && !node.entries().isEmpty()) {
      schema.predicate(node.place(), name, Optional.empty());
    } else if (STRUCTURES.stream().allMatch(key -> node.find(key).isEmpty())) {
      schema.predicate(node.place(), name, quantity(others));
    } else {
      structure(name, others, schema);
    }
    node.find("locality").ifPresent(share -> schema.locality(share.place(), name, share.decimal()));
  }

  private static void structure(String name, YamlNode node, SchemaBuilder schema) {
    if (node.entries().size() > 1) {
      throw node.error("give only one of a size, 'symmetric', 'hierarchy' and 'inverse-of'");
    }
    Predicate.Structure structure =
        node.find("symmetric").filter(YamlNode::bool).isPresent()
            ? Predicate.Structure.SYMMETRIC
            : node.find("hierarchy")
                .map(way -> way.as(SchemaBuilder::hierarchy))
                .orElse(Predicate.Structure.FREE);
    schema.predicate(node.place(), name, Optional.empty());
    schema.structure(
        node.place(), name, structure, node.find("inverse-of").map(YamlNode::text).orElse(null));
  }

  static List<YamlNode> list(YamlNode map, String key) {
    return map.find(key).map(YamlNode::list).orElse(List.of());
  }

  /** Gives the entries of a map, or the names in a list, each with an empty value. */
  static void named(YamlNode node, BiConsumer<String, YamlNode> each) {
    if (!node.isList()) {
      node.entries().forEach(each);
      return;
    }
    for (YamlNode item : node.list()) {
      each.accept(item.text(), new YamlNode(item.place(), item.text(), null, null, null));
    }
  }

  private static Optional<Quantity> quantity(YamlNode node) {
    if (node.isEmpty()) {
      return Optional.empty();
    }
    if (node.isMap()) {
      if (node.allowKeys("fixed", "proportion").entries().size() != 1) {
        throw node.error("give either 'fixed' or 'proportion'");
      }
      return Optional.of(
          node.find("fixed").isPresent()
              ? new Quantity.Fixed(node.get("fixed").count())
              : proportion(node.get("proportion")));
    }
    if (node.decimal() > 1 && !node.text().endsWith("%")) {
      String number = node.text();
      throw node.error(
          Words.show(number)
              + " is ambiguous: write {fixed: "
              + number
              + "}, "
              + number
              + "% or {proportion: "
              + number
              + "}");
    }
    return Optional.of(proportion(node));
  }

  private static Quantity proportion(YamlNode node) {
    return node.as(text -> new Quantity.Proportion(Numbers.decimal(text)));
  }

  private static void constraint(YamlNode node, SchemaBuilder schema) {
    String multiplicity =
        node.find("multiplicity").map(m -> m.as(SchemaBuilder::multiplicity)).orElse("");
    Optional<Distribution> out = node.find("out").map(YamlSchemaReader::distribution);
    Optional<Distribution> in = node.find("in").map(YamlSchemaReader::distribution);
    boolean many = multiplicity.equals("*") || multiplicity.equals("+");
    schema.constraint(
        node.place(),
        node.place()
            .check(
                () ->
                    new Constraint(
                        node.get("source").as(schema::declaredType),
                        node.get("predicate").as(schema::declaredPredicate),
                        node.get("target").as(schema::declaredType),
                        out.orElse(
                            many && in.isEmpty()
                                ? SchemaBuilder.DEFAULT_OUT
                                : Distribution.UNSPECIFIED),
                        in.orElse(Distribution.UNSPECIFIED),
                        false,
                        node.find("out-ranks").map(YamlSchemaReader::ranks).orElse(null),
                        node.find("in-ranks").map(YamlSchemaReader::ranks).orElse(null),
                        levels(node),
                        node.find("cycles").map(YamlNode::decimal).orElse(0.0))),
        multiplicity);
  }

  private static List<Double> levels(YamlNode constraint) {
    Optional<YamlNode> depth = constraint.find("depth");
    if (depth.isEmpty()) {
      return list(constraint, "levels").stream().map(YamlNode::decimal).toList();
    }
    if (constraint.find("levels").isPresent()) {
      throw depth.get().error("give either 'depth' or 'levels'");
    }
    long count = depth.get().count();
    if (count < 1) {
      throw depth.get().error("a hierarchy needs a depth of at least 1");
    }
    depth.get().place().limit(count, Limits.LEVELS, "levels");
    return Collections.nCopies((int) count, 1.0);
  }

  private static Ranks ranks(YamlNode node) {
    String order = node.allowKeys("order", "start", "share").get("order").text();
    double start = node.find("start").map(YamlNode::decimal).orElse(0.0);
    double share = node.find("share").map(YamlNode::decimal).orElse(1.0);
    return node.place().check(() -> new Ranks(order, start, share));
  }

  private static Distribution histogram(YamlNode node) {
    Map<Long, Double> weights = new TreeMap<>();
    node.entries()
        .forEach(
            (degree, weight) -> {
              if (weights.put(weight.place().check(() -> Numbers.count(degree)), weight.decimal())
                  != null) {
                throw weight.error("this degree is given twice");
              }
            });
    return new Distribution.Histogram(weights);
  }

  private static Distribution distribution(YamlNode node) {
    if (node.isScalar() && Words.fold(node.text()).equals("unspecified")) {
      return Distribution.UNSPECIFIED;
    }
    if (!node.isMap()
        || node.allowKeys("uniform", "gaussian", "normal", "zipfian", "histogram").entries().size()
            != 1) {
      throw node.error(
          "expected one of {uniform: {min: 1, max: 3}}, {gaussian: {mean: 3, deviation: 1}},"
              + " {zipfian: {exponent: 2.5}}, {histogram: {0: 10, 1: 85, 7: 5}} or unspecified");
    }
    Map.Entry<String, YamlNode> only = node.entries().entrySet().iterator().next();
    YamlNode values = only.getValue();
    return values
        .place()
        .check(
            () ->
                switch (Words.fold(only.getKey())) {
                  case "uniform" ->
                      new Distribution.Uniform(
                          values.allowKeys("min", "max").get("min").count(),
                          values.get("max").count());
                  case "histogram" -> histogram(values);
                  case "zipfian" ->
                      new Distribution.Zipfian(
                          values.allowKeys("exponent", "cap").get("exponent").decimal(),
                          values
                              .find("cap")
                              .map(YamlNode::count)
                              .orElse(Distribution.Zipfian.NO_CAP));
                  default ->
                      new Distribution.Gaussian(
                          values.allowKeys("mean", "deviation").get("mean").decimal(),
                          values.get("deviation").decimal());
                });
  }
}
