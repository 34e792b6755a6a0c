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
import java.util.stream.Stream;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.reference.Estimate;

/**
 * Finds the queries of one workload in a given graph, and spreads them over answer sizes and
 * labels.
 *
 * <p>A candidate's size is estimated as soon as it is drawn, which costs far less than the strict
 * rules do. It then waits, and the rules are tried on the waiting candidate that the workload needs
 * most. Effort is counted in the evaluator's steps, so a seed decides the outcome.
 */
final class GraphQuerySearch {
  /** What is asked of one query. */
  record Request(int arity, Shape shape, boolean recursive) {}

  /** A query with its estimated number of answers, and the work that the estimate took. */
  private record Candidate(Query query, double answers, long work) {}

  /** The work for one search, and for all of them for each query asked for. */
  private static final long WORK_PER_SEARCH = 300_000_000;

  private static final long WORK_PER_QUERY = 150_000_000;

  /** A small workload still gets enough to rule out each shape. */
  private static final int QUERIES_FOR_LEAST_WORK = 20;

  /** A graph with more edges than this gets more work, in proportion. */
  private static final double EDGES = 1e6;

  /** On a small graph, the work lasts for no more candidates and trials than this in one search. */
  private static final int MOST_TRIES = 300;

  /** A trial of the rules takes about so many times the work of the candidate's estimate. */
  private static final int ESTIMATES_PER_TRIAL = 3;

  private static final int ESTIMATES_PER_HUGE_TRIAL = 14;

  /** Up to so many are drawn in the hope of a size that is behind, before another size is tried. */
  private static final int CHOICES = 6;

  private static final int MOST_RIVALS = 32;
  private static final int SKELETONS_PER_CANDIDATE = 30;

  /** A skeleton is kept for so many draws, or else those that are easy to fill would prevail. */
  private static final int DRAWS_PER_SKELETON = 300;

  /** A query with fewer answers says little about an engine, so it is a last resort. */
  private static final int FEW_ANSWERS = 10;

  private final WorkloadSpec spec;
  private final GraphRuleDrawer drawer;
  private final GraphFilter filter;
  private final Random random;
  private final long workPerSearch;
  private final Variety variety = new Variety();
  private final Map<Request, List<Candidate>> waiting = new HashMap<>();
  private final Map<Boolean, Integer> rivalsByRecursion = new HashMap<>();
  private final Map<AnswerSize, Integer> sizes = new EnumMap<>(AnswerSize.class);
  private long workLeft;

  GraphQuerySearch(
      WorkloadSpec spec, GraphRuleDrawer drawer, GraphFilter filter, long edges, Random random) {
    this.spec = spec;
    this.drawer = drawer;
    this.filter = filter;
    this.random = random;
    double scale = Math.max(1, (double) edges / EDGES);
    workPerSearch = (long) (scale * WORK_PER_SEARCH);
    workLeft = (long) (scale * WORK_PER_QUERY * Math.max(spec.queries(), QUERIES_FOR_LEAST_WORK));
  }

  boolean isOutOfWork() {
    return workLeft <= 0;
  }

  private void spend(long work) {
    workLeft -= Math.max(work, workPerSearch / MOST_TRIES);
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
    long stopAt = Math.max(0, workLeft - workPerSearch);
    boolean drawsRemain = true;
    // Where many candidates wait already, more of them are unlikely to have another size.
    int choicesLeft = Math.max(1, CHOICES - pool.size() / 2);
    while (workLeft > stopAt) {
      Candidate best =
          pool.stream()
              .filter(each -> allowHuge || filter.size(each.answers()) != AnswerSize.HUGE)
              .min(Comparator.comparingDouble(this::surplus))
              .orElse(null);
      if (drawsRemain && (best == null || (choicesLeft > 0 && !isNeeded(best)))) {
        Optional<Query> query = drawShortest(request);
        query.ifPresent(drawn -> estimate(drawn, request, pool, rejections));
        drawsRemain = query.isPresent();
        choicesLeft--;
      } else if (best == null) {
        break;
      } else {
        pool.remove(best);
        if (take(best, allowHuge, pool, rejections)) {
          return Optional.of(best.query());
        }
        // Only failed trials are charged, since the size of the workload limits the others.
        boolean huge = filter.size(best.answers()) == AnswerSize.HUGE;
        spend(best.work() * (huge ? ESTIMATES_PER_HUGE_TRIAL : ESTIMATES_PER_TRIAL));
        choicesLeft = Math.max(choicesLeft, 1);
      }
    }
    return Optional.empty();
  }

  private void estimate(
      Query query, Request request, List<Candidate> pool, Consumer<Rejection> rejections) {
    variety.markTried(query);
    Estimate estimate = filter.estimate(query, request.shape());
    spend(estimate.workDone());
    boolean tooCostly = Double.isNaN(estimate.count());
    if (tooCostly) {
      rejections.accept(Rejection.TOO_COSTLY);
    } else {
      pool.add(new Candidate(query, estimate.count(), estimate.workDone()));
    }
    boolean tooLarge = tooCostly || filter.size(estimate.count()) == AnswerSize.HUGE;
    int rivals = rivals(request);
    rivalsByRecursion.put(
        request.recursive(),
        tooLarge ? Math.min(MOST_RIVALS, 2 * rivals) : Math.max(1, rivals / 4));
  }

  private int rivals(Request request) {
    return rivalsByRecursion.getOrDefault(request.recursive(), 1);
  }

  /**
   * The shortest of some new queries. There is usually only one. But in a dense graph nearly all
   * long queries are huge, so their number grows with each huge candidate and falls with each other
   * one.
   */
  private Optional<Query> drawShortest(Request request) {
    return Stream.generate(() -> draw(request))
        .limit(rivals(request))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .min(Comparator.comparingInt(GraphQuerySearch::steps));
  }

  private boolean take(
      Candidate candidate,
      boolean allowHuge,
      List<Candidate> pool,
      Consumer<Rejection> rejections) {
    Query query = candidate.query();
    Optional<Rejection> rejection = filter.rejectionEitherWay(query);
    if (rejection.isPresent()) {
      rejections.accept(rejection.get());
      return false;
    }
    AnswerSize size = filter.size(filter.answers(query));
    if (size == AnswerSize.HUGE && !allowHuge) {
      // The sample missed the nodes with the most answers.
      pool.add(new Candidate(query, filter.answers(query), candidate.work()));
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
    double surplus = found(size) + variety.familiarity(candidate.query()) / 2;
    if (size == AnswerSize.HUGE) {
      // In a giant component most parts of a long query are idle, and it is costly to find that
      // out.
      return surplus + spec.queries() + steps(candidate.query());
    }
    return candidate.answers() < FEW_ANSWERS ? surplus + spec.queries() : surplus;
  }

  private static int steps(Query query) {
    return query.rules().stream()
        .flatMap(rule -> rule.body().stream())
        .flatMap(conjunct -> conjunct.expression().disjuncts().stream())
        .mapToInt(path -> path.steps().size())
        .sum();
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
