package org.pathmark.harness.report;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pathmark.harness.report.RunView.Case;

/**
 * The order of the engines on some cases.
 *
 * <p>An unsupported query is neither a loss nor a win. One that an engine cannot express is left
 * out for all, unless that engine lacks more than half of the queries, in which case it is not
 * ranked itself. An engine's second style never narrows the set: it is ranked only if it has every
 * query that remains.
 */
final class Standings {
  private final RunView run;
  private final List<Case> all;
  private final List<Case> cases;
  private final List<Score> scores;

  /** Each engine, in its fuller style, whose unsupported queries are left out for all. */
  private final List<String> deciding;

  /** The ranked time of an engine in one style, and how many of the queries it finished. */
  record Score(String name, String engine, double ms, long finished) {}

  Standings(RunView run, List<Case> all) {
    this.run = run;
    this.all = all;
    List<Case> expressible =
        all.stream()
            .filter(
                one ->
                    run.enginesThatRan().stream().anyMatch(name -> !run.isUnsupported(name, one)))
            .toList();
    deciding =
        stylesByEngine().values().stream()
            .map(
                styles ->
                    styles.stream()
                        .min(comparingLong(name -> unsupported(name, all)))
                        .orElseThrow())
            .filter(name -> 2 * unsupported(name, expressible) <= expressible.size())
            .toList();
    cases =
        expressible.stream()
            .filter(one -> deciding.stream().noneMatch(name -> run.isUnsupported(name, one)))
            .toList();
    scores =
        run.enginesThatRan().stream()
            .filter(name -> !cases.isEmpty() && unsupported(name, cases) == 0)
            .map(
                name ->
                    new Score(
                        name, run.entry(name).engine(), run.rankedMs(name, cases), finished(name)))
            .sorted(comparingDouble(Score::ms))
            .toList();
  }

  /** The cases that are ranked. */
  List<Case> cases() {
    return cases;
  }

  /** How many cases are not, because some engine cannot express them. */
  int leftOut() {
    return all.size() - cases.size();
  }

  /** The engines for whose sake those cases are left out. */
  List<String> leftOutFor() {
    List<Case> omitted = all.stream().filter(one -> !cases.contains(one)).toList();
    List<String> lacking =
        deciding.stream().filter(name -> unsupported(name, omitted) > 0).toList();
    return lacking.isEmpty() ? run.enginesThatRan() : lacking;
  }

  /** Each ranked engine in its better style, fastest first. */
  List<Score> best() {
    Map<String, Score> first = new LinkedHashMap<>();
    scores.forEach(score -> first.putIfAbsent(score.engine(), score));
    return List.copyOf(first.values());
  }

  Optional<Score> score(String name) {
    return scores.stream().filter(score -> score.name().equals(name)).findFirst();
  }

  /** The engines that are ranked in no style. */
  List<String> unranked() {
    return stylesByEngine().keySet().stream()
        .filter(engine -> scores.stream().noneMatch(score -> score.engine().equals(engine)))
        .toList();
  }

  /** The other engines that the fastest does not lead by more than the noise. */
  List<Score> levelWithFastest() {
    return best().stream().skip(1).filter(this::isLevelWithFastest).toList();
  }

  /** One word for where a ranked score stands. */
  String standing(Score score) {
    if (score.finished() == 0) {
      return "none finished";
    }
    if (!score.equals(scores.get(0))) {
      return isLevelWithFastest(score) ? "level" : "behind";
    }
    return best().size() == 1 ? "no rival" : levelWithFastest().isEmpty() ? "ahead" : "level";
  }

  /** How many of the cases an engine cannot express in this style. */
  long unsupported(String name) {
    return unsupported(name, all);
  }

  private long unsupported(String name, List<Case> among) {
    return among.stream().filter(one -> run.isUnsupported(name, one)).count();
  }

  private boolean isLevelWithFastest(Score score) {
    Score fastest = scores.get(0);
    return score.ms() <= fastest.ms() * Noise.leastLead(run, fastest.name(), score.name(), cases);
  }

  private long finished(String name) {
    return cases.stream().filter(one -> run.warmMs(name, one).isPresent()).count();
  }

  private Map<String, List<String>> stylesByEngine() {
    return run.enginesThatRan().stream()
        .collect(groupingBy(name -> run.entry(name).engine(), LinkedHashMap::new, toList()));
  }
}
