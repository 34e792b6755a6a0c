package org.pathmark.generator.format;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.text.Quoting;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Ranks;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.generator.workload.Range;
import org.pathmark.generator.workload.Shape;
import org.pathmark.generator.workload.WorkloadSpec;

/** Writes a configuration in Pathmark's own format. */
final class YamlConfigurationWriter {
  private static final Pattern BARE =
      Pattern.compile("(?!(?i:null|true|false|yes|no|on|off|y|n)$)\\p{L}[\\p{L}0-9_.-]*");

  private YamlConfigurationWriter() {}

  /** The preface goes in comments at the top, and each remark in one beside its type. */
  static String format(
      Configuration configuration, List<String> preface, Map<String, String> remarks) {
    StringBuilder yaml = new StringBuilder();
    preface.forEach(line -> yaml.append(comment(line)).append('\n'));
    yaml.append("version: 1\nname: ").append(name(configuration.name())).append('\n');
    if (!configuration.sizes().isEmpty()) {
      yaml.append("sizes: ").append(configuration.sizes()).append('\n');
    }
    Schema schema = configuration.schema();
    section(yaml, "types", schema.types(), type -> type(type, remarks.get(type.name())));
    section(yaml, "predicates", schema.predicates(), YamlConfigurationWriter::predicate);
    section(yaml, "constraints", schema.statedConstraints(), YamlConfigurationWriter::constraint);
    section(yaml, "workloads", configuration.workloads(), YamlConfigurationWriter::workload);
    return yaml.toString();
  }

  private static <T> void section(
      StringBuilder yaml, String key, List<T> items, Function<T, String> format) {
    if (!items.isEmpty()) {
      yaml.append('\n').append(key).append(":\n");
      items.forEach(item -> yaml.append(format.apply(item).indent(2)));
    }
  }

  private static String name(String name) {
    return BARE.matcher(name).matches() ? name : Quoting.quote(name);
  }

  /** A line break or a control character would end the comment, so each becomes a space. */
  private static String comment(String text) {
    return ("# " + text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ")).strip();
  }

  private static String type(NodeType type, @Nullable String remark) {
    return sized(type.name(), type.size()) + (remark == null ? "" : "  " + comment(remark));
  }

  private static String predicate(Predicate predicate) {
    if (predicate.locality() == 0 && predicate.size() != null) {
      return sized(predicate.name(), predicate.size());
    }
    StringJoiner keys = new StringJoiner(", ", " {", "}").setEmptyValue("");
    if (predicate.size() instanceof Quantity.Proportion proportion) {
      keys.add("proportion: " + percent(proportion.share()));
    } else if (predicate.size() instanceof Quantity.Fixed fixed) {
      keys.add("fixed: " + fixed.count());
    } else if (predicate.inverseOf() != null) {
      keys.add("inverse-of: " + name(predicate.inverseOf()));
    } else if (predicate.structure() == Predicate.Structure.SYMMETRIC) {
      keys.add("symmetric: true");
    } else if (predicate.structure().isHierarchy()) {
      keys.add("hierarchy: " + (predicate.structure() == Predicate.Structure.UP ? "up" : "down"));
    }
    if (predicate.locality() > 0) {
      keys.add("locality: " + percent(predicate.locality()));
    }
    return name(predicate.name()) + ":" + keys;
  }

  private static String percent(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  private static String sized(String name, @Nullable Quantity size) {
    if (size instanceof Quantity.Proportion proportion) {
      return name(name) + ": " + percent(proportion.share());
    }
    return name(name)
        + (size instanceof Quantity.Fixed fixed ? ": {fixed: " + fixed.count() + "}" : ":");
  }

  private static String constraint(Constraint constraint) {
    StringJoiner lines = new StringJoiner("\n  ", "- ", "");
    lines.add("source: " + name(constraint.source()));
    lines.add("predicate: " + name(constraint.predicate()));
    lines.add("target: " + name(constraint.target()));
    if (constraint.atLeastOne()) {
      lines.add("multiplicity: \"+\"");
    }
    // Left out beside a multiplicity, the out side could read back as the default Zipfian.
    if (constraint.atLeastOne() || !(constraint.out() instanceof Distribution.Unspecified)) {
      lines.add("out: " + distribution(constraint.out()));
    }
    if (!(constraint.in() instanceof Distribution.Unspecified)) {
      lines.add("in: " + distribution(constraint.in()));
    }
    if (constraint.outRanks() != null) {
      lines.add("out-ranks: " + ranks(constraint.outRanks()));
    }
    if (constraint.inRanks() != null) {
      lines.add("in-ranks: " + ranks(constraint.inRanks()));
    }
    if (constraint.levels().stream().anyMatch(weight -> weight != 1)) {
      lines.add("levels: " + constraint.levels().stream().map(Numbers::format).toList());
    } else if (!constraint.levels().isEmpty()) {
      lines.add("depth: " + constraint.levels().size());
    }
    if (constraint.cycles() > 0) {
      lines.add("cycles: " + percent(constraint.cycles()));
    }
    return lines.toString();
  }

  private static String ranks(Ranks ranks) {
    return "{order: "
        + name(ranks.order())
        + (ranks.start() == 0 ? "" : ", start: " + percent(ranks.start()))
        + (ranks.share() == 1 ? "" : ", share: " + percent(ranks.share()))
        + "}";
  }

  private static String distribution(Distribution distribution) {
    if (distribution instanceof Distribution.Histogram histogram) {
      StringJoiner bins = new StringJoiner(", ", "{histogram: {", "}}");
      histogram
          .weights()
          .forEach((degree, weight) -> bins.add(degree + ": " + Numbers.format(weight)));
      return bins.toString();
    }
    if (distribution instanceof Distribution.Uniform uniform) {
      return "{uniform: {min: " + uniform.min() + ", max: " + uniform.max() + "}}";
    }
    if (distribution instanceof Distribution.Gaussian gaussian) {
      return "{gaussian: {mean: "
          + Numbers.format(gaussian.mean())
          + ", deviation: "
          + Numbers.format(gaussian.deviation())
          + "}}";
    }
    if (distribution instanceof Distribution.Zipfian zipfian) {
      String cap = zipfian.cap() == Distribution.Zipfian.NO_CAP ? "" : ", cap: " + zipfian.cap();
      return "{zipfian: {exponent: " + Numbers.format(zipfian.exponent()) + cap + "}}";
    }
    return "unspecified";
  }

  private static String workload(WorkloadSpec spec) {
    if (!spec.forms().isEmpty()) {
      return String.join(
          "\n  ",
          name(spec.name()) + ":",
          "queries: " + spec.queries(),
          "forms: " + weights(spec.forms(), form -> Quoting.quote(Ucrpq.format(form))));
    }
    return String.join(
        "\n  ",
        name(spec.name()) + ":",
        "queries: " + spec.queries(),
        "arity: " + range(spec.arity()),
        "rules: " + range(spec.rules()),
        "conjuncts: " + range(spec.conjuncts()),
        "disjuncts: " + range(spec.disjuncts()),
        "length: " + range(spec.length()),
        "recursion: " + Numbers.format(spec.recursion()),
        "shapes: " + weights(spec.shapes(), Shape::label),
        "selectivity: " + weights(spec.selectivity(), SelectivityClass::label));
  }

  private static String range(Range range) {
    return range.min() == range.max()
        ? Integer.toString(range.min())
        : List.of(range.min(), range.max()).toString();
  }

  private static <K> String weights(Map<K, Double> weights, Function<K, String> label) {
    boolean equal = weights.values().stream().allMatch(weight -> weight == 1);
    StringJoiner text = equal ? new StringJoiner(", ", "[", "]") : new StringJoiner(", ", "{", "}");
    weights.forEach(
        (key, weight) -> text.add(label.apply(key) + (equal ? "" : ": " + Numbers.format(weight))));
    return text.toString();
  }
}
