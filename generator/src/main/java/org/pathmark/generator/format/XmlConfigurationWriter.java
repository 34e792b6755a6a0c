package org.pathmark.generator.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.text.XmlWriter;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Ranks;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.generator.workload.Range;
import org.pathmark.generator.workload.Shape;
import org.pathmark.generator.workload.WorkloadSpec;

/** Writes a configuration for the original gMark, which passes over the few things that we add. */
final class XmlConfigurationWriter {
  private final XmlWriter xml = new XmlWriter();

  private XmlConfigurationWriter() {}

  static String format(Configuration configuration) {
    return new XmlConfigurationWriter().write(configuration);
  }

  private String write(Configuration configuration) {
    Schema schema = configuration.schema();
    xml.open("generator", "name", configuration.name());
    if (!configuration.sizes().isEmpty()) {
      xml.text("size", configuration.sizes().size());
    }
    configuration.sizes().forEach(nodes -> xml.open("graph").text("nodes", nodes).close());
    Map<String, Integer> symbols = new HashMap<>();
    xml.open("predicates").text("size", schema.predicates().size());
    schema.predicates().forEach(label -> declare("symbol", symbols, label.name(), label.size()));
    schema.predicates().forEach(label -> structure(label, symbols));
    Map<String, Integer> types = new HashMap<>();
    xml.close().open("types").text("size", schema.types().size());
    schema.types().forEach(type -> declare("type", types, type.name(), type.size()));
    xml.close().open("schema");
    for (Constraint constraint : schema.statedConstraints()) {
      xml.open("source", "type", Objects.requireNonNull(types.get(constraint.source())));
      xml.open(
          "target",
          "type",
          Objects.requireNonNull(types.get(constraint.target())),
          "symbol",
          Objects.requireNonNull(symbols.get(constraint.predicate())),
          "multiplicity",
          constraint.atLeastOne() ? "+" : "*");
      distribution("indistribution", constraint.in());
      distribution("outdistribution", constraint.out());
      if (constraint.in() instanceof Distribution.Unspecified
          && constraint.out() instanceof Distribution.Unspecified) {
        // With nothing said on either side, gMark XML means a Zipfian out-degree.
        xml.empty("outdistribution", "type", "unspecified");
      }
      ranks("inranks", constraint.inRanks());
      ranks("outranks", constraint.outRanks());
      constraint.levels().forEach(weight -> xml.text("level", weight));
      if (constraint.cycles() > 0) {
        xml.text("cycles", constraint.cycles());
      }
      xml.close().close();
    }
    xml.close();
    for (int id = 0; id < configuration.workloads().size(); id++) {
      workload(id, configuration.workloads().get(id));
    }
    return xml.close().toString();
  }

  private void declare(
      String idName, Map<String, Integer> ids, String name, @Nullable Quantity size) {
    int id = ids.size();
    ids.put(name, id);
    xml.text("alias", name, idName, id);
    if (size instanceof Quantity.Proportion proportion) {
      xml.text("proportion", proportion.share(), idName, id);
    } else if (size instanceof Quantity.Fixed fixed) {
      xml.text("fixed", fixed.count(), idName, id);
    }
  }

  private void structure(Predicate predicate, Map<String, Integer> symbols) {
    int id = Objects.requireNonNull(symbols.get(predicate.name()));
    if (predicate.inverseOf() != null) {
      xml.text("inverse", Objects.requireNonNull(symbols.get(predicate.inverseOf())), "symbol", id);
    } else if (predicate.structure() == Predicate.Structure.SYMMETRIC) {
      xml.text("symmetric", true, "symbol", id);
    } else if (predicate.structure().isHierarchy()) {
      xml.text("hierarchy", predicate.structure().name().toLowerCase(Locale.ROOT), "symbol", id);
    }
    if (predicate.locality() > 0) {
      xml.text("locality", predicate.locality(), "symbol", id);
    }
  }

  private void ranks(String side, @Nullable Ranks ranks) {
    if (ranks != null) {
      xml.empty(side, "order", ranks.order(), "start", ranks.start(), "share", ranks.share());
    }
  }

  private void distribution(String side, Distribution distribution) {
    if (distribution instanceof Distribution.Histogram histogram) {
      xml.open(side, "type", "empirical");
      histogram.weights().forEach((degree, weight) -> xml.text("bin", weight, "degree", degree));
      xml.close();
    } else if (distribution instanceof Distribution.Uniform uniform) {
      xml.open(side, "type", "uniform")
          .text("min", uniform.min())
          .text("max", uniform.max())
          .close();
    } else if (distribution instanceof Distribution.Gaussian gaussian) {
      xml.open(side, "type", "gaussian")
          .text("mu", gaussian.mean())
          .text("sigma", gaussian.deviation())
          .close();
    } else if (distribution instanceof Distribution.Zipfian zipfian) {
      xml.open(side, "type", "zipfian").text("alpha", zipfian.exponent());
      if (zipfian.cap() != Distribution.Zipfian.NO_CAP) {
        xml.text("n", zipfian.cap());
      }
      xml.close();
    }
  }

  private void workload(int id, WorkloadSpec spec) {
    xml.open("workload", "id", id, "name", spec.name(), "size", spec.queries());
    if (!spec.forms().isEmpty()) {
      spec.forms()
          .forEach(
              (form, weight) -> xml.empty("form", "path", Ucrpq.format(form), "weight", weight));
      xml.close();
      return;
    }
    xml.open("size");
    if (!spec.rules().equals(WorkloadDefaults.ONE)) {
      range("rules", spec.rules());
    }
    range("conjuncts", spec.conjuncts());
    range("disjuncts", spec.disjuncts());
    range("length", spec.length());
    xml.close().empty("multiplicity", "star", spec.recursion());
    range("arity", spec.arity());
    weights("selectivity", spec.selectivity(), SelectivityClass.values());
    weights("type", spec.shapes(), Shape.values());
    xml.close();
  }

  private void range(String name, Range range) {
    xml.empty(name, "min", range.min(), "max", range.max());
  }

  private <E extends Enum<E>> void weights(String name, Map<E, Double> weights, E[] choices) {
    List<Object> attributes = new ArrayList<>();
    for (E choice : choices) {
      attributes.add(XmlWorkloadSpecReader.attribute(choice));
      attributes.add(weights.getOrDefault(choice, 0.0));
    }
    xml.empty(name, attributes.toArray());
  }
}
