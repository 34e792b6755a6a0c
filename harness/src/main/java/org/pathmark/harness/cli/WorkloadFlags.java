package org.pathmark.harness.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.workload.Range;
import org.pathmark.generator.workload.Shape;
import org.pathmark.generator.workload.WorkloadSpec;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The keys of a workload as flags, for queries that are drawn from a graph. */
final class WorkloadFlags {
  /** The bounds within which a query file can be read again. */
  private static final int MOST_QUERIES = 100_000;

  private static final int MOST_PARTS = 100;

  @Option(names = "--queries", paramLabel = "N", description = "How many queries. Default: 30.")
  @Nullable Integer queries;

  @Option(
      names = "--arity",
      paramLabel = "RANGE",
      converter = RangeConverter.class,
      description = "Head variables, as a number or a range such as 1-3. Default: 2.")
  @Nullable Range arity;

  @Option(
      names = "--rules",
      paramLabel = "RANGE",
      converter = RangeConverter.class,
      description = "Rules in a query. Default: 1.")
  @Nullable Range rules;

  @Option(
      names = "--conjuncts",
      paramLabel = "RANGE",
      converter = RangeConverter.class,
      description = "Conjuncts in a rule. Default: 1-3.")
  @Nullable Range conjuncts;

  @Option(
      names = "--disjuncts",
      paramLabel = "RANGE",
      converter = RangeConverter.class,
      description = "Paths in a conjunct. Default: 1-2.")
  @Nullable Range disjuncts;

  @Option(
      names = "--length",
      paramLabel = "RANGE",
      converter = RangeConverter.class,
      description = "Steps in a path. Default: 1-2.")
  @Nullable Range length;

  @Option(
      names = "--recursion",
      paramLabel = "P",
      description = "The probability that a conjunct has a star. Default: 0.25.")
  @Nullable Double recursion;

  @Option(
      names = "--shapes",
      split = ",",
      paramLabel = "SHAPE",
      converter = ShapeConverter.class,
      description =
          "Of chain, star, cycle and star-chain; name one twice for twice the weight."
              + " Default: all, with half of the queries chains.")
  @Nullable List<Shape> shapes;

  @Option(
      names = "--form",
      paramLabel = "PATH",
      converter = FormConverter.class,
      description = "Draw single paths of this form instead, such as 'a/b*'. It may be repeated.")
  @Nullable List<PathExpression> forms;

  boolean anyGiven() {
    return queries != null || forms != null || anyForRules();
  }

  private boolean anyForRules() {
    return Stream.of(arity, rules, conjuncts, disjuncts, length, recursion, shapes)
        .anyMatch(Objects::nonNull);
  }

  /** The workload with each given flag in place of its key. */
  WorkloadSpec applyTo(WorkloadSpec spec) {
    if (anyForRules() && (forms != null || !spec.forms().isEmpty())) {
      throw new InputException(
          "workload " + spec.name() + " has forms, beside which only --queries has an effect");
    }
    if (queries != null && (queries < 1 || queries > MOST_QUERIES)) {
      throw new InputException("--queries needs a number from 1 to " + MOST_QUERIES);
    }
    try {
      return new WorkloadSpec(
          spec.name(),
          requireNonNullElse(queries, spec.queries()),
          requireNonNullElse(arity, spec.arity()),
          requireNonNullElse(rules, spec.rules()),
          requireNonNullElse(conjuncts, spec.conjuncts()),
          requireNonNullElse(disjuncts, spec.disjuncts()),
          requireNonNullElse(length, spec.length()),
          requireNonNullElse(recursion, spec.recursion()),
          shapes == null ? spec.shapes() : weights(shapes),
          spec.selectivity(),
          forms == null ? spec.forms() : weights(forms));
    } catch (IllegalArgumentException refused) {
      throw new InputException("workload " + spec.name() + ": " + refused.getMessage());
    }
  }

  private static <K> Map<K, Double> weights(List<K> keys) {
    Map<K, Double> weights = new LinkedHashMap<>();
    keys.forEach(key -> weights.merge(key, 1.0, Double::sum));
    return weights;
  }

  static final class RangeConverter implements ITypeConverter<Range> {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

    @Override
    public Range convert(String text) {
      Matcher ends = RANGE.matcher(text);
      if (ends.matches()) {
        int min = Integer.parseInt(ends.group(1));
        int max = ends.group(2) == null ? min : Integer.parseInt(ends.group(2));
        if (min <= max && max <= MOST_PARTS) {
          return new Range(min, max);
        }
      }
      throw new TypeConversionException(
          "expected a number or a range such as 1-3, up to " + MOST_PARTS + ", not '" + text + "'");
    }
  }

  static final class ShapeConverter implements ITypeConverter<Shape> {
    @Override
    public Shape convert(String text) {
      return Stream.of(Shape.values())
          .filter(shape -> shape.label().equalsIgnoreCase(text))
          .findAny()
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "expected chain, star, cycle or star-chain, not '" + text + "'"));
    }
  }

  static final class FormConverter implements ITypeConverter<PathExpression> {
    @Override
    public PathExpression convert(String text) {
      String refusal = "expected a path such as 'a/b*', not '" + text + "'";
      List<Rule> rules;
      try {
        rules = Ucrpq.parse("() <- (?x, " + text + "\n, ?y)").rules();
      } catch (InputException refused) {
        throw new TypeConversionException(refusal);
      }
      if (rules.size() > 1 || rules.get(0).body().size() > 1) {
        throw new TypeConversionException(refusal);
      }
      return rules.get(0).body().get(0).path();
    }
  }
}
