package org.pathmark.generator.format;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pathmark.generator.internal.queryfile.QueryLimits;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.generator.workload.Range;
import org.pathmark.generator.workload.Shape;
import org.pathmark.generator.workload.WorkloadSpec;

/** Reads a configuration in Pathmark's own format. */
final class YamlConfigurationReader {
  /** The keys of a workload that steer the paper's method, which forms replace. */
  private static final List<String> DRAWING_KEYS =
      List.of(
          "arity",
          "rules",
          "conjuncts",
          "disjuncts",
          "length",
          "recursion",
          "shapes",
          "selectivity");

  private YamlConfigurationReader() {}

  static Configuration read(YamlNode root, String defaultName, Consumer<String> warnings) {
    if (root.isEmpty()) {
      throw root.error("the configuration is empty");
    }
    if (root.find("version").filter(version -> version.count() != 1).isPresent()) {
      throw root.get("version").error("this Pathmark reads only version 1");
    }
    root.allowKeys(
        "version", "name", "sizes", "schema", "types", "predicates", "constraints", "workloads");
    Optional<Configuration> base = root.find("schema").map(name -> base(root, name, warnings));
    Schema schema =
        base.map(Configuration::schema).orElseGet(() -> YamlSchemaReader.read(root, warnings));
    List<WorkloadSpec> workloads = new ArrayList<>();
    root.find("workloads")
        .ifPresent(
            all -> all.entries().forEach((name, spec) -> workloads.add(workload(name, spec))));
    List<Long> sizes =
        YamlSchemaReader.list(root, "sizes").stream()
            .map(size -> size.as(SchemaBuilder::graphSize))
            .toList();
    return new Configuration(
        root.find("name").map(YamlNode::text).orElse(defaultName),
        schema,
        sizes.isEmpty() && base.isPresent() ? base.get().sizes() : sizes,
        workloads);
  }

  private static Configuration base(YamlNode root, YamlNode name, Consumer<String> warnings) {
    refuseBeside("schema", root, List.of("types", "predicates", "constraints"));
    return Configurations.scenario(
        name.as(word -> Words.match("scenario", word, Configurations.SCENARIOS)), warnings);
  }

  private static void refuseBeside(String key, YamlNode map, List<String> others) {
    for (String other : others) {
      if (map.find(other).isPresent()) {
        throw map.get(other)
            .error("it has no effect beside " + Words.show(key) + "; remove one of them");
      }
    }
  }

  private static WorkloadSpec workload(String name, YamlNode node) {
    node.allowKeys(
        Stream.concat(Stream.of("queries", "forms"), DRAWING_KEYS.stream()).toArray(String[]::new));
    if (node.find("forms").isPresent()) {
      refuseBeside("forms", node, DRAWING_KEYS);
      int queries = node.find("queries").map(YamlNode::integer).orElse(WorkloadDefaults.QUERIES);
      Map<PathExpression, Double> forms = new LinkedHashMap<>();
      weigh(node.get("forms"), "form", Forms::parse, forms);
      return node.place().check(() -> Forms.workload(name, queries, forms));
    }
    return node.place()
        .check(
            () ->
                QueryLimits.check(
                    new WorkloadSpec(
                        name,
                        node.find("queries")
                            .map(YamlNode::integer)
                            .orElse(WorkloadDefaults.QUERIES),
                        range(node, "arity", WorkloadDefaults.ARITY),
                        range(node, "rules", WorkloadDefaults.ONE),
                        range(node, "conjuncts", WorkloadDefaults.ONE),
                        range(node, "disjuncts", WorkloadDefaults.ONE),
                        range(node, "length", WorkloadDefaults.LENGTH),
                        node.find("recursion").map(YamlNode::decimal).orElse(0.0),
                        weights(node.find("shapes"), "shape", Shape.class, Shape.CHAIN),
                        weights(
                            node.find("selectivity"),
                            "class",
                            SelectivityClass.class,
                            SelectivityClass.values()))));
  }

  private static Range range(YamlNode workload, String key, Range otherwise) {
    YamlNode node = workload.find(key).orElse(null);
    if (node == null) {
      return otherwise;
    }
    List<YamlNode> ends =
        node.isMap()
            ? List.of(node.allowKeys("min", "max").get("min"), node.get("max"))
            : node.list();
    if (ends.isEmpty() || ends.size() > 2 || (node.isScalar() && node.text().indexOf('-') > 0)) {
      throw node.error("expected a number or [min, max]");
    }
    return node.place()
        .check(() -> new Range(ends.get(0).integer(), ends.get(ends.size() - 1).integer()));
  }

  @SafeVarargs
  private static <E extends Enum<E>> Map<E, Double> weights(
      Optional<YamlNode> given, String kind, Class<E> type, E... otherwise) {
    Map<E, Double> weights = new EnumMap<>(type);
    if (given.isEmpty()) {
      for (E choice : otherwise) {
        weights.put(choice, 1.0);
      }
      return weights;
    }
    weigh(given.get(), kind, word -> Words.choice(kind, word, type), weights);
    return weights;
  }

  /** Reads one choice, a list of them, or a map from each to its weight. */
  private static <K> void weigh(
      YamlNode node, String kind, Function<String, K> parse, Map<K, Double> weights) {
    YamlSchemaReader.named(
        node.isScalar() ? new YamlNode(node.place(), kind, null, node.list(), null) : node,
        (word, weight) -> {
          K choice = weight.place().check(() -> parse.apply(word));
          if (weights.put(choice, weight.isEmpty() ? 1.0 : weight.as(WorkloadDefaults::weight))
              != null) {
            throw weight.error("this " + kind + " is given twice");
          }
        });
  }
}
