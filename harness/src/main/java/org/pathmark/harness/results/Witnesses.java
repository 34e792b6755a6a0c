package org.pathmark.harness.results;

import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Style;
import org.pathmark.harness.results.Manifest.EngineEntry;

/**
 * The answers to a query that the evaluator gave up on. A wrong count comes from an engine or from
 * a translation, so two answers are independent only if they share neither.
 */
record Witnesses(List<Witness> all) {
  /** Fractions of votes that should add up to exactly a half may miss it by this much. */
  private static final double ROUNDING = 1e-9;

  /** The count that one engine gave in one style. */
  record Witness(EngineEntry entry, BigInteger count) {
    String engine() {
      return entry.engine();
    }

    String translation() {
      return String.valueOf(entry.translation());
    }
  }

  /** Whether another engine answered too. */
  boolean severalEngines() {
    return distinct(all, Witness::engine) > 1;
  }

  /** Why a count does not stand, or null if most engines and most translations gave it. */
  @Nullable String objection(BigInteger count) {
    String lacking =
        !hasMajority(count, Witness::engine)
            ? "engines"
            : hasMajority(count, Witness::translation) ? null : "translations";
    return lacking == null
        ? null
        : "the evaluator gave up, and no majority of the "
            + lacking
            + " agrees: "
            + all.stream().map(Witness::count).toList();
  }

  /** How many independent sources gave the count; null if the run did not record translations. */
  @Nullable Integer independent(BigInteger count) {
    List<Witness> agreeing = agreeing(count);
    return agreeing.stream().anyMatch(witness -> witness.entry().translation() == null)
        ? null
        : Math.min(distinct(agreeing, Witness::engine), distinct(agreeing, Witness::translation));
  }

  /** What several answers that agree have in common, if that leaves them one witness. */
  String caveat(BigInteger count) {
    List<Witness> agreeing = agreeing(count);
    if (agreeing.size() < 2 || !Integer.valueOf(1).equals(independent(count))) {
      return "";
    }
    if (distinct(agreeing, Witness::engine) == 1) {
      return "the evaluator gave up, and only this engine's two styles agree";
    }
    return "the evaluator gave up, and the "
        + agreeing.size()
        + " engines that agree share one "
        + (agreeing.get(0).entry().style() == Style.DIRECT ? "text" : "plan")
        + ", so they are not independent witnesses";
  }

  /** Each source has one vote, which is split evenly among its answers. */
  private boolean hasMajority(BigInteger count, Function<Witness, String> source) {
    return all.stream()
            .collect(
                groupingBy(
                    source, averagingDouble(witness -> witness.count().equals(count) ? 1 : 0)))
            .values()
            .stream()
            .mapToDouble(Double::doubleValue)
            .average()
            .orElse(0)
        > 0.5 + ROUNDING;
  }

  private List<Witness> agreeing(BigInteger count) {
    return all.stream().filter(witness -> witness.count().equals(count)).toList();
  }

  private static int distinct(List<Witness> witnesses, Function<Witness, String> source) {
    return (int) witnesses.stream().map(source).distinct().count();
  }
}
