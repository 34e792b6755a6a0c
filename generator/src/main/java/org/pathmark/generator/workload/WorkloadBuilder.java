package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.selectivity.SelectivityClass;

/**
 * Decides the arity, shape and class of each query of one workload, and says what fell short.
 *
 * <p>No rule repeats a disjunct or an expression, and the verified mode prefers the least used
 * labels. When new queries run out, the modes other than strict try paths up to 6 steps longer or
 * shorter, then the other shapes, a repeated query and the other classes. The strict mode lets a
 * chain's last disjunction end at several types, and tries the other shapes.
 */
final class WorkloadBuilder {
  private record Kind(int arity, @Nullable SelectivityClass selectivity) {
    String describe() {
      return selectivity == null ? "queries of arity " + arity : selectivity.label() + " queries";
    }
  }

  private final Schema schema;
  private final WorkloadSpec spec;
  private final Consumer<String> warnings;
  private final boolean strict;
  private final Random random;
  private final QuerySearch search;
  private final Map<SelectivityClass, Double> classes = new EnumMap<>(SelectivityClass.class);
  private final Map<Kind, List<WorkloadQuery>> found = new LinkedHashMap<>();
  private final Map<Kind, Rejections> rejections = new HashMap<>();
  private final Map<Kind, Integer> given = new HashMap<>();
  private final Set<String> shortfalls = new LinkedHashSet<>();
  private final List<String> impossibleClasses = new ArrayList<>();

  WorkloadBuilder(
      Schema schema,
      WorkloadSpec spec,
      long seed,
      SelectivityMode mode,
      CandidateFilter filter,
      Consumer<String> warnings) {
    this.schema = schema;
    this.spec = spec;
    this.warnings = warning -> warnings.accept("workload " + spec.name() + ": " + warning);
    random = new Random(Draws.derive(seed, "kinds " + spec.name()));
    search = new QuerySearch(schema, spec, seed, mode, filter);
    strict = mode == SelectivityMode.STRICT;
    classes.putAll(spec.selectivity());
  }

  Workload build() {
    if (spec.queries() > 0 && !search.hasPath(null)) {
      throw refusal("the schema has no constraint that allows an edge");
    }
    List<WorkloadQuery> queries = new ArrayList<>();
    int missing = 0;
    while (queries.size() + missing < spec.queries()) {
      int arity = Draws.within(spec.arity(), 0, random);
      SelectivityClass selectivity =
          arity == 2 && !classes.isEmpty()
              ? Draws.furthestBehind(classes, each -> given.getOrDefault(new Kind(2, each), 0))
              : null;
      Optional<WorkloadQuery> query = next(new Kind(arity, selectivity));
      if (query.isPresent()) {
        queries.add(query.get());
      } else if (strict) {
        missing++;
      } else if (selectivity == null) {
        throw refusal("found no query of arity " + arity + " that has answers");
      } else {
        abandon(selectivity);
      }
    }
    impossibleClasses.forEach(reason -> warnings.accept(reason + "; the other classes fill in"));
    shortfalls.forEach(warnings);
    if (strict) {
      found.forEach((kind, some) -> reportMissing(kind, some.size()));
    } else {
      reportRelaxing(queries);
    }
    return new Workload(spec.name(), queries);
  }

  /**
   * A new query in the shape drawn, or else in another shape. Failing that, a workload that is not
   * strict repeats an earlier query.
   */
  private Optional<WorkloadQuery> next(Kind kind) {
    List<WorkloadQuery> earlier = found.computeIfAbsent(kind, unused -> new ArrayList<>());
    int number = given.merge(kind, 1, Integer::sum);
    Map<Shape, Double> shapes = Skeleton.fittingShapes(spec, kind.arity(), shortfalls::add);
    List<Shape> exhausted = new ArrayList<>();
    while (!shapes.isEmpty()) {
      Shape shape = Draws.weighted(shapes, random);
      Optional<Query> query =
          search.next(
              new QuerySearch.Request(kind.arity(), shape, kind.selectivity()),
              rejections(kind)::add);
      if (query.isPresent()) {
        exhausted.forEach(
            other ->
                shortfalls.add(
                    "found too few "
                        + kind.describe()
                        + " of shape "
                        + other.label()
                        + "; the other shapes fill in"));
        earlier.add(new WorkloadQuery(query.get(), kind.selectivity(), shape));
        return Optional.of(earlier.get(earlier.size() - 1));
      }
      shapes.remove(shape);
      exhausted.add(shape);
    }
    return strict || earlier.isEmpty()
        ? Optional.empty()
        : Optional.of(earlier.get((number - 1) % earlier.size()));
  }

  private void abandon(SelectivityClass selectivity) {
    classes.remove(selectivity);
    impossibleClasses.add(obstacle(selectivity));
    if (classes.isEmpty()) {
      throw refusal(String.join("; ", impossibleClasses));
    }
  }

  private Rejections rejections(Kind kind) {
    return rejections.computeIfAbsent(kind, unused -> new Rejections());
  }

  private void reportMissing(Kind kind, int count) {
    int asked = given.getOrDefault(kind, 0);
    if (count == asked) {
      return;
    }
    String reason = rejections(kind).describe();
    if (kind.arity() == 0) {
      reason = "all that have an answer have the same one";
    } else if (kind.selectivity() != null && count == 0 && rejections(kind).isEmpty()) {
      reason = obstacle(kind.selectivity());
    }
    warnings.accept("found " + count + " of " + asked + " " + kind.describe() + ": " + reason);
  }

  private String obstacle(SelectivityClass selectivity) {
    if (selectivity == SelectivityClass.CONSTANT && !search.hasPath(selectivity)) {
      return "a constant query needs a type of fixed size that has edges, and the schema has none";
    }
    if (selectivity != SelectivityClass.CONSTANT
        && schema.types().stream().noneMatch(NodeType::grows)) {
      return "a " + selectivity.label() + " query needs a type that grows, and all are fixed";
    }
    return "found no "
        + selectivity.label()
        + " query of this size and shape: "
        + switch (selectivity) {
          case CONSTANT ->
              "it must begin and end at fixed types, outside any star, and have nearly all its"
                  + " answers on a graph of 2,000 nodes";
          case LINEAR -> "all that were tried are empty, or grow faster or slower";
          case QUADRATIC ->
              "it needs a path through a small fixed type, a Zipfian exponent below 2, or a star"
                  + " that reaches a giant component";
        };
  }

  private void reportRelaxing(List<WorkloadQuery> queries) {
    Range length = spec.length();
    long relaxed =
        queries.stream()
            .filter(
                query ->
                    query.query().rules().stream()
                        .flatMap(rule -> rule.body().stream())
                        .flatMap(conjunct -> conjunct.expression().disjuncts().stream())
                        .mapToInt(path -> path.steps().size())
                        .anyMatch(steps -> steps < length.min() || steps > length.max()))
            .count();
    if (relaxed > 0) {
      warnings.accept(
          relaxed
              + " of "
              + queries.size()
              + " queries have a path whose length is not from "
              + length.min()
              + " to "
              + length.max()
              + ", since too few others were found");
    }
    long repeats = queries.size() - queries.stream().map(WorkloadQuery::query).distinct().count();
    if (repeats > 0) {
      warnings.accept(
          repeats
              + " of "
              + queries.size()
              + " queries repeat an earlier one, since too few"
              + " different ones were found even with other path lengths");
    }
  }

  private InputException refusal(String cause) {
    return new InputException("workload " + spec.name() + ": " + cause);
  }
}
