package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.selectivity.ChainSampler;
import org.pathmark.generator.selectivity.SelectivityClass;

/**
 * Draws queries until the filter accepts a new one. Where none turns up, it relaxes the path length
 * as section 5.2.4 does. For strict queries it keeps the lengths and relaxes the types instead. Its
 * effort is counted in draws and trials, so a seed decides the outcome.
 */
final class QuerySearch {
  /** What is asked of one query. */
  record Request(int arity, Shape shape, @Nullable SelectivityClass selectivity) {}

  /**
   * When to give up on a range of lengths.
   *
   * @param skeletons how many skeletons share the draws and trials equally. Each is kept for its
   *     share, because otherwise nearly all queries would have the skeletons that are easy to fill
   * @param draws attempts at filling a skeleton
   * @param trials costly tests by the filter
   * @param choices how many candidates are drawn for each trial; the one with the least used labels
   *     is tried
   * @param stages what is tried, in this order, as the queries run out
   */
  private record Effort(int skeletons, int draws, int trials, int choices, List<Stage> stages) {
    static Effort of(SelectivityMode mode) {
      return switch (mode) {
        case ALGEBRA -> new Effort(12, 240, 1, 1, LONGER_PATHS);
        case VERIFIED -> new Effort(12, 3000, 120, 3, LONGER_PATHS);
        case STRICT -> new Effort(60, 30_000, 1800, 2, MIXED_ENDS);
      };
    }
  }

  /**
   * How far a search departs from the paper's draw.
   *
   * @param slack by how many steps a path may miss the lengths asked for
   * @param mixedEnds whether the last disjunction of a chain may end at several types
   */
  private record Stage(int slack, boolean mixedEnds) {}

  private static final int MOST_SLACK = 6;
  private static final List<Stage> LONGER_PATHS =
      Stream.of(0, 1, 2, 4, MOST_SLACK).map(slack -> new Stage(slack, false)).toList();
  private static final List<Stage> MIXED_ENDS = List.of(new Stage(0, false), new Stage(0, true));

  private final Schema schema;
  private final WorkloadSpec spec;
  private final CandidateFilter filter;
  private final Random random;
  private final Effort effort;
  private final RuleDrawer drawer;
  private final Variety variety = new Variety();
  private final Map<Range, ChainSampler> samplers = new HashMap<>();
  private final Map<Request, Integer> stages = new HashMap<>();

  QuerySearch(
      Schema schema, WorkloadSpec spec, long seed, SelectivityMode mode, CandidateFilter filter) {
    this.schema = schema;
    this.spec = spec;
    this.filter = filter;
    effort = Effort.of(mode);
    random = new Random(Draws.derive(seed, "workload " + spec.name()));
    drawer = new RuleDrawer(filter, random);
  }

  /** Whether the algebra knows any path of this class, or any path at all. */
  boolean hasPath(@Nullable SelectivityClass selectivity) {
    return sampler(1, 1).shortestPath(selectivity).isPresent();
  }

  /**
   * A query unlike those found before. Once it is empty for a request, it stays so.
   *
   * @param rejections is told why each candidate was turned down
   */
  Optional<Query> next(Request request, Consumer<Rejection> rejections) {
    for (int stage = stages.getOrDefault(request, 0); stage < effort.stages().size(); stage++) {
      Optional<Query> found = search(request, effort.stages().get(stage), rejections);
      if (found.isPresent()) {
        variety.markTaken(found.get());
        filter.markTaken(found.get());
        return found;
      }
      stages.put(request, stage + 1);
    }
    return Optional.empty();
  }

  private ChainSampler sampler(Request request, int slack) {
    int longest = Math.max(1, spec.length().max());
    if (slack == MOST_SLACK) {
      longest = Math.max(longest, sampler(1, 1).shortestPath(request.selectivity()).orElse(0));
    }
    return sampler(Math.max(1, spec.length().min() - slack), longest + slack);
  }

  private ChainSampler sampler(int minLength, int maxLength) {
    return samplers.computeIfAbsent(
        new Range(minLength, maxLength), unused -> new ChainSampler(schema, minLength, maxLength));
  }

  private Optional<Query> search(Request request, Stage stage, Consumer<Rejection> rejections) {
    ChainSampler sampler = sampler(request, stage.slack());
    int trials = 0;
    for (int round = 0; round < effort.skeletons() && trials < effort.trials(); round++) {
      List<Skeleton> skeletons = Skeleton.drawAll(spec, request.shape(), request.arity(), random);
      if (stage.mixedEnds() && !skeletons.stream().allMatch(Skeleton::allowsMixedEnds)) {
        continue;
      }
      int lastTrial = trials + Math.max(1, effort.trials() / effort.skeletons());
      Candidates candidates = new Candidates(request, sampler, skeletons, stage.mixedEnds());
      while (trials < lastTrial) {
        Query query = candidates.next();
        if (query == null) {
          break;
        }
        trials++;
        variety.markTried(query);
        Optional<Rejection> rejection = filter.rejection(query, request.selectivity());
        if (rejection.isEmpty()) {
          return Optional.of(query);
        }
        rejections.accept(rejection.get());
      }
    }
    return Optional.empty();
  }

  /** New queries for one choice of skeletons, until its share of the draws is spent. */
  private final class Candidates {
    private final Request request;
    private final ChainSampler sampler;
    private final List<Skeleton> skeletons;
    private final boolean mixedEnds;
    private int drawsLeft;

    Candidates(Request request, ChainSampler sampler, List<Skeleton> skeletons, boolean mixedEnds) {
      this.mixedEnds = mixedEnds;
      this.request = request;
      this.sampler = sampler;
      this.skeletons = skeletons;
      drawsLeft = effort.draws() / effort.skeletons() * skeletons.size();
    }

    @Nullable Query next() {
      List<Query> choices = new ArrayList<>();
      List<Rule> rules = new ArrayList<>();
      for (; drawsLeft > 0 && choices.size() < effort.choices(); drawsLeft--) {
        drawer
            .draw(
                sampler,
                skeletons.get(rules.size()),
                request.arity(),
                request.selectivity(),
                mixedEnds)
            .ifPresent(rules::add);
        if (rules.size() == skeletons.size()) {
          Optional.of(new Query(rules)).filter(variety::isNew).ifPresent(choices::add);
          rules.clear();
        }
      }
      return choices.stream().min(Comparator.comparingDouble(variety::familiarity)).orElse(null);
    }
  }
}
