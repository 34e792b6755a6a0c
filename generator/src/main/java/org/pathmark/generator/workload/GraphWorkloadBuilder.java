package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.workload.GraphQuerySearch.Request;

/**
 * Decides the arity and shape of each query for a given graph and whether it has a star, and says
 * what fell short.
 */
final class GraphWorkloadBuilder {
  /** The share of queries that should have a star is found from so many skeletons. */
  private static final int SKELETONS_FOR_SHARE = 32;

  private final WorkloadSpec spec;
  private final GraphQuerySearch search;
  private final Random random;
  private final List<WorkloadQuery> queries = new ArrayList<>();
  private final Map<Shape, Integer> turns = new EnumMap<>(Shape.class);

  /** The requests for which a search failed, and whether that search allowed a huge result. */
  private final Map<Request, Boolean> exhausted = new HashMap<>();

  private final Rejections rejections = new Rejections();
  private final Set<String> shortfalls = new LinkedHashSet<>();
  private double recursiveWanted;
  private int recursiveFound;

  /** Whether the queries of other sizes have run out, so that any query may be huge. */
  private boolean onlyHugeLeft;

  GraphWorkloadBuilder(WorkloadSpec spec, GraphQuerySearch search, Random random) {
    this.spec = spec;
    this.search = search;
    this.random = random;
  }

  Workload build(Consumer<String> warnings) {
    for (int turn = 0; turn < spec.queries(); turn++) {
      int arity = Draws.within(spec.arity(), 0, random);
      if (arity == 0) {
        shortfalls.add("no query of arity 0 is strict, since it stays true when a part is removed");
        continue;
      }
      List<Request> requests = requests(arity);
      if (!addFirstOf(requests) && !onlyHugeLeft) {
        onlyHugeLeft = true;
        exhausted.values().removeIf(allowedHuge -> !allowedHuge);
        addFirstOf(requests);
      }
    }
    reportShortfalls();
    shortfalls.forEach(reason -> warnings.accept("workload " + spec.name() + ": " + reason));
    return new Workload(spec.name(), queries);
  }

  /** What the next query should be, followed by what may stand in for that. */
  private List<Request> requests(int arity) {
    Map<Shape, Double> weights = Skeleton.fittingShapes(spec, arity, shortfalls::add);
    List<Shape> shapes = new ArrayList<>();
    while (!weights.isEmpty()) {
      Shape shape = Draws.furthestBehind(weights, each -> turns.getOrDefault(each, 0));
      shapes.add(shape);
      weights.remove(shape);
    }
    turns.merge(shapes.get(0), 1, Integer::sum);
    for (int i = 0; i < SKELETONS_FOR_SHARE; i++) {
      if (Skeleton.drawAll(spec, shapes.get(0), arity, random).stream()
          .anyMatch(Skeleton::hasStar)) {
        recursiveWanted += 1.0 / SKELETONS_FOR_SHARE;
      }
    }
    boolean starIsDue = recursiveFound + 0.5 <= recursiveWanted;
    return Stream.of(starIsDue, !starIsDue)
        .flatMap(star -> shapes.stream().map(shape -> new Request(arity, shape, star)))
        .toList();
  }

  private boolean addFirstOf(List<Request> requests) {
    for (Request request : requests) {
      if (exhausted.containsKey(request)) {
        continue;
      }
      // Where a graph has a giant component, every star may be huge, and some stars are needed.
      boolean allowHuge =
          onlyHugeLeft
              || (request.recursive() && 3 * search.found(AnswerSize.HUGE) < spec.queries());
      Optional<Query> query = search.next(request, allowHuge, rejections::add);
      if (query.isPresent()) {
        queries.add(new WorkloadQuery(query.get(), null, request.shape()));
        recursiveFound += request.recursive() ? 1 : 0;
        return true;
      }
      exhausted.put(request, allowHuge);
    }
    return false;
  }

  private void reportShortfalls() {
    if (queries.size() < spec.queries() && spec.arity().max() > 0) {
      shortfalls.add(
          "found "
              + queries.size()
              + " of "
              + spec.queries()
              + (search.isOutOfWork()
                  ? " queries before the work allowed for the search ran out: "
                  : " queries: ")
              + rejections.describe());
    }
    if (queries.isEmpty()) {
      return;
    }
    for (Shape shape : turns.keySet()) {
      if (queries.stream().noneMatch(query -> query.shape() == shape)) {
        shortfalls.add("found no strict query of shape " + shape.label());
      }
    }
    if (recursiveFound + 1 <= recursiveWanted) {
      shortfalls.add(
          "found "
              + recursiveFound
              + " of about "
              + Math.round(recursiveWanted)
              + " queries with a star: "
              + (search.found(AnswerSize.HUGE) > 0 && !onlyHugeLeft
                  ? "the other stars that were found are not strict, or have huge results"
                  : "no other strict one turned up whose star needs three turns"));
    }
  }
}
