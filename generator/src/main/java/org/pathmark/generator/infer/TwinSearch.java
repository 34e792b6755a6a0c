package org.pathmark.generator.infer;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.pathmark.generator.infer.Trials.Trial;

/**
 * Looks for the schema whose twin counts most like the graph, by changing one thing at a time.
 *
 * <p>The plain schema, of degrees alone, is kept if it is close already or nothing beats it.
 */
final class TwinSearch {
  /** In a smaller graph, one trial beats another by chance. */
  private static final int LEAST_EDGES = 200;

  /** Few types keep locality strong, and many keep more of how the labels go together. */
  private static final int FEW_SPLITS = 12;

  static final int MANY_SPLITS = 23;

  /** The trades offered to an edge, as in {@link Strata#damped}. */
  private static final int[] DAMPINGS = {0, 2, 5, 12, 30};

  /** The factors on the number of shared hubs, as in {@link RankFit}. */
  private static final int[] WIDENINGS = {1, 6, 30, 100, 1000};

  /** The position in both lists at which the search starts. */
  private static final int MIDDLE = 2;

  /** Types, and how many more hubs their sides share than the degrees alone call for. */
  record Candidate(Typing typing, int widening) {
    /** The user names fixed types from an earlier run, so those names must not sway the trials. */
    private Trials.Subject subject() {
      SchemaFit fit = typing.fit(typing.guessFixed(), widening);
      return new Trials.Subject(fit.schema(), fit.size());
    }
  }

  /** A candidate, and the trial that says which localities it should have. */
  record Result(Candidate candidate, Trial trial) {}

  private final Trials trials;

  private TwinSearch(Trials trials) {
    this.trials = trials;
  }

  /** Runs about a dozen trials. */
  static Result best(
      Typing plain, List<GivenLabel> labels, Strata strata, Typing.Maker typings, Trials trials) {
    TwinSearch search = new TwinSearch(trials);
    Candidate ofDegrees = new Candidate(plain, 1);
    Result first = new Result(ofDegrees, trials.withoutLocality(ofDegrees.subject()));
    if (first.trial().isClose()
        || labels.stream().mapToLong(label -> label.edges().size()).sum() < LEAST_EDGES) {
      return first;
    }
    Result best = search.local(plain, WIDENINGS[MIDDLE]);
    if (strata.steps().isEmpty()) {
      return least(first, search.fitLocality(search.fitWidening(best)));
    }
    int[] classes = strata.ofNodes();
    IntFunction<Result> damped =
        offers ->
            search.local(
                typings.make(strata.damped(labels, offers), classes, FEW_SPLITS),
                WIDENINGS[MIDDLE]);
    Result coarse = descend(DAMPINGS, damped.apply(DAMPINGS[MIDDLE]), damped);
    best = search.fitWidening(least(best, coarse));
    Typing fine = typings.make(coarse.candidate().typing().labels(), classes, MANY_SPLITS);
    return least(
        first, search.fitLocality(least(best, search.local(fine, best.candidate().widening()))));
  }

  private Result fitWidening(Result ofMiddle) {
    return descend(WIDENINGS, ofMiddle, widening -> local(ofMiddle.candidate().typing(), widening));
  }

  /** From the result of the middle value, goes up while that helps, and otherwise down. */
  private static Result descend(int[] values, Result ofMiddle, IntFunction<Result> trial) {
    Result best = ofMiddle;
    for (int direction = 1; direction >= -1 && best.equals(ofMiddle); direction -= 2) {
      for (int at = MIDDLE + direction; at >= 0 && at < values.length; at += direction) {
        Result next = trial.apply(values[at]);
        if (next.trial().loss() >= best.trial().loss()) {
          break;
        }
        best = next;
      }
    }
    return best;
  }

  private Result local(Typing typing, int widening) {
    Candidate candidate = new Candidate(typing, widening);
    return new Result(candidate, trials.withAllLocality(candidate.subject()));
  }

  private Result fitLocality(Result allLocal) {
    return new Result(
        allLocal.candidate(), trials.fitLocality(allLocal.candidate().subject(), allLocal.trial()));
  }

  private static Result least(Result... results) {
    return Stream.of(results)
        .min(Comparator.comparingDouble(result -> result.trial().loss()))
        .orElseThrow();
  }
}
