package org.pathmark.harness.results;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.QueryResult.Check;
import org.pathmark.harness.results.Witnesses.Witness;

/**
 * The verdict on a query that has parameters or own texts, and whose samples are all ok. Each row
 * of its parameters is judged alone, and the query is as well checked as its least checked row.
 *
 * @param objection why it is wrong after all, if it is
 * @param count the sum of its answers over the rows
 * @param witnesses the fewest independent sources that gave any of its answers, where those decide
 */
record DetailedVerdict(
    @Nullable String objection, Check checked, BigInteger count, @Nullable Integer witnesses) {
  /** Judges one engine's samples, given those of every engine for the same query. */
  static DetailedVerdict of(List<Sample> own, Map<EngineEntry, List<Sample>> all) {
    Map<EngineEntry, Map<String, Sample>> others = new LinkedHashMap<>();
    all.forEach((engine, samples) -> others.put(engine, firstOfEachRow(samples)));
    BigInteger count = BigInteger.ZERO;
    Set<Check> checks = EnumSet.noneOf(Check.class);
    String objection = null;
    Integer fewest = null;
    for (Sample sample : firstOfEachRow(own).values()) {
      count = count.add(requireNonNull(sample.count()));
      if (detail(sample).checked() != Check.NONE) {
        checks.add(detail(sample).checked());
        continue;
      }
      Map<EngineEntry, Sample> answers = new LinkedHashMap<>();
      others.forEach(
          (engine, rows) ->
              Optional.ofNullable(rows.get(detail(sample).parameters()))
                  .ifPresent(found -> answers.put(engine, found)));
      // One that only counted can vouch only for a count.
      boolean byRows = answers.values().stream().noneMatch(one -> detail(one).digest().isEmpty());
      Witnesses witnesses =
          new Witnesses(
              answers.entrySet().stream()
                  .map(one -> new Witness(one.getKey(), answer(one.getValue(), byRows)))
                  .toList());
      checks.add(witnesses.severalEngines() ? Check.ENGINES : Check.NONE);
      Integer independent = witnesses.independent(answer(sample, byRows));
      if (independent != null) {
        fewest = fewest == null ? independent : Math.min(fewest, independent);
      }
      if (objection == null && witnesses.objection(answer(sample, byRows)) != null) {
        objection = disagreement(sample, answers);
      }
    }
    Check weakest =
        Stream.of(Check.NONE, Check.ENGINES, Check.EXPECTED)
            .filter(checks::contains)
            .findFirst()
            .orElse(Check.EVALUATOR);
    return new DetailedVerdict(objection, weakest, count, fewest);
  }

  /** The answers of an engine that contradicted itself vouch for nothing. */
  private static Map<String, Sample> firstOfEachRow(List<Sample> samples) {
    Map<String, Sample> first = new LinkedHashMap<>();
    if (samples.stream().noneMatch(sample -> sample.status() == Status.WRONG)) {
      samples.stream()
          .filter(sample -> sample.status() == Status.OK && sample.detail() != null)
          .forEach(sample -> first.putIfAbsent(detail(sample).parameters(), sample));
    }
    return first;
  }

  private static BigInteger answer(Sample sample, boolean byRows) {
    return byRows ? new BigInteger(detail(sample).digest(), 16) : requireNonNull(sample.count());
  }

  private static String disagreement(Sample own, Map<EngineEntry, Sample> answers) {
    String parameters = detail(own).parameters();
    return (parameters.isEmpty() ? "" : "with " + parameters + ": ")
        + answers.values().stream()
            .map(one -> one.task().engine() + " " + one.count())
            .collect(
                joining(", ", "the engines disagree, and no majority has this answer (rows: ", ")"))
        + Stream.concat(Stream.of(own), answers.values().stream())
            .map(Sample::message)
            .filter(remark -> !remark.isEmpty())
            .findFirst()
            .map(remark -> "; " + remark)
            .orElse("");
  }

  private static Sample.Detail detail(Sample sample) {
    return requireNonNull(sample.detail());
  }
}
