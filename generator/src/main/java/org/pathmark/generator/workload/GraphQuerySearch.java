package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;

/**
 * Finds the queries of one workload in a given graph, and spreads them over answer sizes and
 * labels.
 *
 * <p>A candidate's size is estimated as soon as it is drawn, which costs far less than the strict
 * rules do. It then waits, and the rules are tried on the waiting candidate that the workload needs
 * most. Effort is counted in candidates, so a seed decides the outcome.
 */
final class GraphQuerySearch {
  /** What is asked of one query. */
  record Request(int arity, Shape shape, boolean recursive) {}

  private record Candidate(Query query, double answers) {}

  /** One search may draw as many candidates as make this many edges, within the next two bounds. */
  private static final long EDGES_PER_SEARCH = 24_000_000;

  private static final int LEAST_CANDIDATES = 24;
  private static final int MOST_CANDIDATES = 300;

  /** So many are drawn in the hope of a size that is behind, before another size is tried. */
  private static final int CHOICES = 6;

  private static final int SKELETONS_PER_CANDIDATE = 30;

  /** A skeleton is kept for so many draws, or else those that are easy to fill would prevail. */
  private static final int DRAWS_PER_SKELETON = 300;

  /** A query with fewer answers says little about an engine, so it is a last resort. */
  private static final int FEW_ANSWERS = 10;

  private final WorkloadSpec spec;
  private final GraphRuleDrawer drawer;
  private final GraphFilter filter;
  private final Random random;
  private final long candidatesPerSearch;
  private final Variety variety = new Variety();
  private final Map<Request, List<Candidate>> waiting = new HashMap<>();
  private final Map<AnswerSize, Integer> sizes = new EnumMap<>(AnswerSize.class);

  GraphQuerySearch(
      WorkloadSpec spec, GraphRuleDrawer drawer, GraphFilter filter, long edges, Random random) {
    this.spec = spec;
    this.drawer = drawer;
    this.filter = filter;
    this.random = random;
    candidatesPerSearch =
        Math.max(LEAST_CANDIDATES, Math.min(MOST_CANDIDATES, EDGES_PER_SEARCH / edges));
  }

  /** How many of the queries found so far have this size. */
  int found(AnswerSize size) {
    return sizes.getOrDefault(size, 0);
  }

  /**
   * A query unlike those found before.
   *
   * @param allowHuge whether its result may be {@linkplain AnswerSize#HUGE huge}
   * @param rejections is told why each candidate was turned down
   */
  Optional<Query> next(Request request, boolean allowHuge, Consumer<Rejection> rejections) {
    List<Candidate> pool = waiting.computeIfAbsent(request, unused -> new ArrayList<>());
    long drawsLeft = candidatesPerSearch;
    int choicesLeft = CHOICES;
    while (true) {
      Candidate best =
          pool.stream()
              .filter(each -> allowHuge || filter.size(each.answers()) != AnswerSize.HUGE)
              .min(Comparator.comparingDouble(this::surplus))
              .orElse(null);
      if (drawsLeft > 0 && (best == null || (choicesLeft > 0 && !isNeeded(best)))) {
        Optional<Query> query = draw(request);
        query.ifPresent(drawn -> estimate(drawn, request.shape(), pool, rejections));
        drawsLeft = query.isPresent() ? drawsLeft - 1 : 0;
        choicesLeft--;
      } else if (best == null) {
        return Optional.empty();
      } else {
        pool.remove(best);
        if (take(best.query(), allowHuge, pool, rejections)) {
          return Optional.of(best.query());
        }
      }
    }
  }

  private void estimate(
      Query query, Shape shape, List<Candidate> pool, Consumer<Rejection> rejections) {
    variety.markTried(query);
    filter
        .estimate(query, shape)
        .ifPresentOrElse(
            answers -> pool.add(new Candidate(query, answers)),
            () -> rejections.accept(Rejection.TOO_COSTLY));
  }

  private boolean take(
      Query query, boolean allowHuge, List<Candidate> pool, Consumer<Rejection> rejections) {
    Optional<Rejection> rejection = filter.rejectionEitherWay(query);
    if (rejection.isPresent()) {
      rejections.accept(rejection.get());
      return false;
    }
    AnswerSize size = filter.size(filter.answers(query));
    if (size == AnswerSize.HUGE && !allowHuge) {
      // The sample missed the nodes with the most answers.
      pool.add(new Candidate(query, filter.answers(query)));
      return false;
    }
    sizes.merge(size, 1, Integer::sum);
    variety.markTaken(query);
    filter.markTaken(query);
    return true;
  }

  /** Whether the candidate's size has no more than a third of the queries so far. */
  private boolean isNeeded(Candidate candidate) {
    AnswerSize size = filter.size(candidate.answers());
    return size != AnswerSize.HUGE
        && candidate.answers() >= FEW_ANSWERS
        && 3 * found(size) <= sizes.values().stream().mapToInt(count -> count).sum();
  }

  /** How much the workload has of the candidate's size and labels already. The least goes first. */
  private double surplus(Candidate candidate) {
    AnswerSize size = filter.size(candidate.answers());
    boolean lastResort = size == AnswerSize.HUGE || candidate.answers() < FEW_ANSWERS;
    return found(size)
        + variety.familiarity(candidate.query()) / 2
        + (lastResort ? spec.queries() : 0);
  }

  /** A query that was not drawn before, unless none turns up. */
  private Optional<Query> draw(Request request) {
    for (int round = 0; round < SKELETONS_PER_CANDIDATE; round++) {
      List<Skeleton> skeletons = Skeleton.drawAll(spec, request.shape(), request.arity(), random);
      if (skeletons.stream().anyMatch(Skeleton::hasStar) != request.recursive()) {
        continue;
      }
      List<Rule> rules = new ArrayList<>();
      for (int draws = 0; draws < DRAWS_PER_SKELETON * skeletons.size(); draws++) {
        drawer.draw(skeletons.get(rules.size()), request.arity()).ifPresent(rules::add);
        if (rules.size() == skeletons.size()) {
          Query query = new Query(rules);
          if (variety.isNew(query)) {
            return Optional.of(query);
          }
          rules.clear();
        }
      }
    }
    return Optional.empty();
  }
}
