package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.selectivity.ChainSampler.Chain;
import org.pathmark.generator.selectivity.SelectivityClass;

/**
 * Accepts the queries that {@link Verifier} accepts and that are strict on several pilot graphs.
 */
final class StrictFilter implements CandidateFilter {
  private record Pilot(int series, Pilots.Size size) {}

  private static final Pilot FIRST = new Pilot(0, Pilots.Size.SMALL);

  /**
   * Small graphs of other seeds expose a part that worked by chance. Larger ones expose a part that
   * stops working as the graph grows, such as a star over a fixed type whose pairs fill up.
   */
  private static final List<Pilot> OTHERS =
      List.of(
          new Pilot(1, Pilots.Size.SMALL),
          new Pilot(2, Pilots.Size.SMALL),
          new Pilot(3, Pilots.Size.MEDIUM),
          new Pilot(0, Pilots.Size.LARGE));

  private final long seed;
  private final Pilots pilots;
  private final Verifier verifier;
  private final Map<Pilot, StrictRules> rules = new HashMap<>();
  private final List<Query> taken = new ArrayList<>();

  /** The taken queries, and each binary one with its two columns swapped. */
  private final List<Query> takenEitherWay = new ArrayList<>();

  StrictFilter(Schema schema, long seed) {
    this.seed = seed;
    pilots = new Pilots(schema, seed);
    verifier = new Verifier(schema, pilots);
  }

  @Override
  public boolean predicts(Chain chain, SelectivityClass wanted) {
    return verifier.predicts(chain, wanted);
  }

  @Override
  public Optional<Rejection> rejection(Query query, @Nullable SelectivityClass wanted) {
    // A query with a class is run over all pairs, where swapping the columns changes nothing for an
    // engine. One without may be run from a start node, and then it matters at which end that is.
    List<Query> earlier = wanted == null ? taken : takenEitherWay;
    return rules(FIRST)
        .violation(query, earlier)
        .or(() -> verifier.rejection(query, wanted))
        .or(() -> violationOnOthers(query, earlier));
  }

  /**
   * Few candidates fail here, so the pilots work side by side. All of them finish, because what
   * each remembers must not depend on which was faster.
   */
  private Optional<Rejection> violationOnOthers(Query query, List<Query> earlier) {
    List<StrictRules> others = OTHERS.stream().map(this::rules).toList();
    List<Optional<Rejection>> verdicts =
        others.parallelStream().map(each -> each.violationInAnswers(query, earlier)).toList();
    return verdicts.stream().flatMap(Optional::stream).findFirst();
  }

  @Override
  public void markTaken(Query query) {
    taken.add(query);
    takenEitherWay.add(query);
    if (query.arity() == 2) {
      takenEitherWay.add(Heads.project(query, 1, 0));
    }
  }

  private StrictRules rules(Pilot pilot) {
    return rules.computeIfAbsent(
        pilot,
        unused ->
            new StrictRules(
                pilots.graph(pilot.series(), pilot.size()),
                pilots.evaluator(pilot.series(), pilot.size()),
                seed));
  }
}
