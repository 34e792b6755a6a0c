package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.selectivity.ChainSampler;
import org.pathmark.generator.selectivity.SelectivityClass;

/**
 * Draws queries until the judge accepts a new one. Where none turns up, it relaxes the path length,
 * as section 5.2.4 does. Its effort is counted in draws and trials, so a seed decides the outcome.
 */
final class QuerySearch {
  /** What is asked of one query. */
  record Request(int arity, Shape shape, @Nullable SelectivityClass selectivity) {}

  /**
   * When to give up on a range of lengths.
   *
   * @param draws attempts at filling a skeleton
   * @param trials costly tests by the judge
   * @param choices how many candidates compete for each trial, on the novelty of their labels
   */
  private record Effort(int draws, int trials, int choices) {}

  /** By how many steps a path may miss the lengths asked for, at each stage of relaxing. */
  private static final List<Integer> SLACK = List.of(0, 1, 2, 4, 6);

  /** Keeping a skeleton for a while stops the easy ones from crowding out the rest. */
  private static final int SKELETONS = 12;

  private final Schema schema;
  private final WorkloadSpec spec;
  private final Judge judge;
  private final Random random;
  private final Effort effort;
  private final RuleDrawer drawer;
  private final Variety variety = new Variety();
  private final Map<Range, ChainSampler> samplers = new HashMap<>();
  private final Map<Request, Integer> stages = new HashMap<>();

  QuerySearch(Schema schema, WorkloadSpec spec, long seed, SelectivityMode mode) {
    this.schema = schema;
    this.spec = spec;
    boolean verified = mode == SelectivityMode.VERIFIED;
    judge = verified ? new Verifier(schema, seed) : Judge.ALGEBRA;
    effort = verified ? new Effort(3000, 120, 3) : new Effort(240, 1, 1);
    random = new Random(Draws.derive(seed, "workload " + spec.name()));
    drawer = new RuleDrawer(judge, random);
  }

  /** Whether the algebra knows any path of this class, or any path at all. */
  boolean hasPath(@Nullable SelectivityClass selectivity) {
    return sampler(1, 1).shortestPath(selectivity).isPresent();
  }

  /** A query unlike those found before, or none from now on. */
  Optional<Query> next(Request request) {
    for (int stage = stages.getOrDefault(request, 0); stage < SLACK.size(); stage++) {
      Optional<Query> found = search(request, sampler(request, stage));
      if (found.isPresent()) {
        variety.markTaken(found.get());
        return found;
      }
      stages.put(request, stage + 1);
    }
    return Optional.empty();
  }

  private ChainSampler sampler(Request request, int stage) {
    int longest = Math.max(1, spec.length().max());
    if (stage == SLACK.size() - 1) {
      longest = Math.max(longest, sampler(1, 1).shortestPath(request.selectivity()).orElse(0));
    }
    int slack = SLACK.get(stage);
    return sampler(Math.max(1, spec.length().min() - slack), longest + slack);
  }

  private ChainSampler sampler(int minLength, int maxLength) {
    return samplers.computeIfAbsent(
        new Range(minLength, maxLength), unused -> new ChainSampler(schema, minLength, maxLength));
  }

  private Optional<Query> search(Request request, ChainSampler sampler) {
    int trials = 0;
    for (int round = 0; round < SKELETONS && trials < effort.trials(); round++) {
      List<Skeleton> skeletons = new ArrayList<>();
      for (int rules = Draws.within(spec.rules(), 1, random); rules > 0; rules--) {
        skeletons.add(Skeleton.draw(spec, request.shape(), request.arity(), random));
      }
      int lastTrial = trials + Math.max(1, effort.trials() / SKELETONS);
      Candidates candidates = new Candidates(request, sampler, skeletons);
      while (trials < lastTrial) {
        Query query = candidates.next();
        if (query == null) {
          break;
        }
        trials++;
        variety.markTried(query);
        if (judge.confirms(query, request.selectivity())) {
          return Optional.of(query);
        }
      }
    }
    return Optional.empty();
  }

  /** New queries for one choice of skeletons, until its share of the draws is spent. */
  private final class Candidates {
    private final Request request;
    private final ChainSampler sampler;
    private final List<Skeleton> skeletons;
    private int drawsLeft;

    Candidates(Request request, ChainSampler sampler, List<Skeleton> skeletons) {
      this.request = request;
      this.sampler = sampler;
      this.skeletons = skeletons;
      drawsLeft = effort.draws() / SKELETONS * skeletons.size();
    }

    @Nullable Query next() {
      List<Query> choices = new ArrayList<>();
      List<Rule> rules = new ArrayList<>();
      for (; drawsLeft > 0 && choices.size() < effort.choices(); drawsLeft--) {
        drawer
            .draw(sampler, skeletons.get(rules.size()), request.arity(), request.selectivity())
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
