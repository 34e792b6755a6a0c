package org.pathmark.harness.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.pathmark.generator.infer.InferredSchema;
import org.pathmark.generator.infer.Likeness;
import org.pathmark.generator.infer.Likeness.Counts;
import org.pathmark.generator.infer.Trait;

/** Whether a twin can stand in for a graph, for which queries, and which trait it has lost. */
public final class LikenessVerdict {
  /** Counts within this factor of each other are called alike. */
  static final int ALIKE = 3;

  /** Of ten drawn queries, so many must count alike. */
  private static final int ALIKE_IN_TEN = 9;

  /** Where both counts are smaller, their ratio may be chance, and loses no trait. */
  private static final int LEAST_COUNT = 100;

  private static final int MOST_MISSES_SHOWN = 10;

  /** The counts of a query that the user knows by this name. */
  record Named(String name, Counts counts) {}

  private final List<Named> given;
  private final List<Counts> drawn;
  private final Map<Trait, List<Counts>> traits;

  /** The kinds of query for which the twin is fit, and those for which it is not. */
  private final List<String> fit = new ArrayList<>();

  private final List<String> unfit = new ArrayList<>();

  /**
   * Judges counts.
   *
   * @param given the user's queries
   * @param drawn the queries drawn from the graph, to which the twin was not fitted
   * @param traits the queries that measure each trait
   */
  LikenessVerdict(List<Named> given, List<Counts> drawn, Map<Trait, List<Counts>> traits) {
    this.given = List.copyOf(given);
    this.drawn = List.copyOf(drawn);
    this.traits = Collections.unmodifiableMap(new EnumMap<>(traits));
    if (!missedGiven().isEmpty()) {
      unfit.add(missedGiven().size() + " of your " + Figures.of(given.size(), "query", "queries"));
    } else if (!given.isEmpty()) {
      fit.add("your queries");
    }
    long alike = drawn.stream().filter(counts -> counts.isWithin(ALIKE)).count();
    if (10 * alike < (long) ALIKE_IN_TEN * drawn.size()) {
      unfit.add(
          (drawn.size() - alike)
              + " of "
              + Figures.of(drawn.size(), "drawn query", "drawn queries"));
    } else if (!drawn.isEmpty()) {
      fit.add("most queries drawn from your graph");
    }
    this.traits.forEach(
        (trait, counts) -> {
          if (!misses(counts).isEmpty()) {
            unfit.add("some " + queriesOf(trait));
          } else if (!counts.isEmpty() && counts.stream().allMatch(LikenessVerdict::isKnown)) {
            fit.add(queriesOf(trait));
          }
        });
  }

  /**
   * Counts the queries on both graphs, and judges them.
   *
   * @param names a name for each of the queries to which the schema was fitted
   */
  public static LikenessVerdict of(
      InferredSchema inferred, long seed, List<String> names, Consumer<String> warnings) {
    Likeness likeness = new Likeness(inferred, seed);
    List<Named> given = new ArrayList<>();
    likeness.ofGivenQueries().forEach(each -> given.add(new Named(names.get(given.size()), each)));
    Map<Trait, List<Counts>> traits = new EnumMap<>(Trait.class);
    for (Trait trait : Trait.values()) {
      traits.put(trait, likeness.ofTrait(trait));
    }
    return new LikenessVerdict(given, likeness.ofDrawnQueries(warnings), traits);
  }

  List<Named> given() {
    return given;
  }

  List<Counts> drawn() {
    return drawn;
  }

  Map<Trait, List<Counts>> traits() {
    return traits;
  }

  /** Whether something was counted, and nothing speaks against the twin. */
  boolean isFit() {
    return unfit.isEmpty() && !fit.isEmpty();
  }

  /** The verdict in one line, with the bad news first. */
  public String headline() {
    if (unfit.isEmpty()) {
      return fit.isEmpty()
          ? "Verdict: none, since too few queries could be counted."
          : "Verdict: the twin is fit for " + listed(fit) + ".";
    }
    return "Verdict: the twin is unfit for "
        + listed(unfit)
        + (fit.isEmpty() ? "." : ". It is fit for " + listed(fit) + ".");
  }

  private static String listed(List<String> kinds) {
    int last = kinds.size() - 1;
    return (last == 0 ? "" : String.join(", ", kinds.subList(0, last)) + " and ") + kinds.get(last);
  }

  private static String queriesOf(Trait trait) {
    return switch (trait) {
      case REACH -> "long paths";
      case CLUSTERING -> "cycles within a label";
      case OVERLAP -> "cycles across labels";
    };
  }

  /** The evidence for the verdict, a sentence or two for each part. */
  public List<String> reasons() {
    List<String> reasons = new ArrayList<>();
    List<Named> missed = missedGiven();
    if (!given.isEmpty()) {
      reasons.add(
          String.format(
              Locale.ROOT,
              "Your queries, each for every start at once: %d of %d count within %d times on both graphs.",
              given.size() - missed.size(),
              given.size(),
              ALIKE));
      missed.stream()
          .limit(MOST_MISSES_SHOWN)
          .forEach(each -> reasons.add(each.name() + LikenessPage.answers(each.counts())));
    }
    reasons.add(
        (drawn.isEmpty() ? "" : "Drawn from your graph, and not fitted: ")
            + LikenessPage.summary(drawn));
    traits.forEach(
        (trait, counts) -> {
          if (!counts.isEmpty()) {
            reasons.add(describe(trait, counts));
          }
        });
    return reasons;
  }

  private List<Named> missedGiven() {
    return given.stream().filter(each -> !each.counts().isWithin(ALIKE)).toList();
  }

  private static String describe(Trait trait, List<Counts> counts) {
    List<Counts> misses = misses(counts);
    long unknown = counts.stream().filter(each -> !isKnown(each)).count();
    String aside = unknown == 0 ? "" : " " + unknown + " took too long to count.";
    String measured = Figures.of(counts.size() - unknown, "count", "counts");
    if (misses.isEmpty()) {
      return name(trait)
          + (unknown == counts.size() ? " is not judged." : " is kept, by " + measured + ".")
          + aside;
    }
    String labels =
        misses.stream()
            .flatMap(miss -> miss.query().rules().get(0).body().stream())
            .flatMap(conjunct -> conjunct.path().labels().stream())
            .distinct()
            .collect(Collectors.joining(", "));
    return name(trait)
        + " is lost in "
        + misses.size()
        + " of "
        + measured
        + ", of "
        + labels
        + ". At worst, "
        + LikenessPage.misses(misses).get(0)
        + aside;
  }

  static String name(Trait trait) {
    return switch (trait) {
      case REACH -> "Reach";
      case CLUSTERING -> "Clustering within a label";
      case OVERLAP -> "Overlap between labels";
    };
  }

  private static boolean isKnown(Counts counts) {
    return counts.real().isPresent() && counts.twin().isPresent();
  }

  /** The counts that show a loss, the worst first. */
  private static List<Counts> misses(List<Counts> counts) {
    return counts.stream()
        .filter(each -> isKnown(each) && !each.isWithin(ALIKE))
        .filter(each -> Math.max(real(each), twin(each)) >= LEAST_COUNT)
        .sorted(
            Comparator.comparingDouble(
                each -> -Math.abs(Math.log((real(each) + 1) / (twin(each) + 1)))))
        .toList();
  }

  private static double real(Counts counts) {
    return counts.real().orElseThrow().count();
  }

  private static double twin(Counts counts) {
    return counts.twin().orElseThrow().count();
  }
}
