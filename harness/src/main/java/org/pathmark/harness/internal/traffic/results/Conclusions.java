package org.pathmark.harness.internal.traffic.results;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.server.Isolation;
import org.pathmark.harness.report.Figures;

/** Says in sentences what an engine's figures mean. The terminal and the page share them. */
public final class Conclusions {
  /** From this share of its cores, a machine is full. */
  private static final double FULL = 0.85;

  /** Other programs, and late clients, are worth a word from this share. */
  private static final double NOTABLE = 0.1;

  private static final int MOST_EXAMPLES = 6;

  private final TrafficResults.Settings settings;
  private final EngineResult engine;

  Conclusions(TrafficResults.Settings settings, EngineResult engine) {
    this.settings = settings;
    this.engine = engine;
  }

  /** The result of one stage, in a sentence. */
  public static String headline(String engine, StageResult stage, @Nullable Objective objective) {
    Row all = stage.reads().all();
    String figures = Figures.rounded(all.perSecond()) + " right answers a second";
    Double tail = objective == null ? all.response().p99() : all.objectiveMs();
    if (tail != null) {
      figures +=
          ", %s %s%s ms"
              .formatted(
                  objective == null ? "p99" : objective.name(),
                  all.lowerBounds() ? "at least " : "",
                  Figures.rounded(tail));
    }
    Verdict verdict = stage.verdict();
    String claim =
        verdict == null
            ? ""
            : switch (verdict) {
              case HOLDS -> " holds " + objective;
              case MISSES -> " misses " + objective;
              case UNDECIDED -> " had too few requests to judge " + objective;
              case WRONG -> " is WRONG";
            };
    return engine + claim + " with " + stage.load() + ": " + figures + ".";
  }

  /** A sentence for each stage or, in a search, for each number of clients. */
  List<String> headlines() {
    if (!settings.searches()) {
      return engine.stages().stream().map(this::headline).toList();
    }
    return engine.stages().stream().map(StageResult::clients).distinct().map(this::found).toList();
  }

  private String headline(StageResult stage) {
    return headline(engine.name(), stage, settings.objective());
  }

  private String found(int clients) {
    List<StageResult> tried =
        engine.stages().stream().filter(stage -> stage.clients() == clients).toList();
    StageResult last = tried.get(tried.size() - 1);
    Optional<StageResult> held = engine.highestHeld(clients);
    if (last.verdict() == Verdict.WRONG) {
      return headline(last);
    }
    if (held.isEmpty()) {
      return "No rate was found that holds. The last try: " + headline(last);
    }
    return "Highest rate found: "
        + headline(held.get())
        + tried.stream()
            .filter(stage -> stage.rate() != null && stage.verdict() == Verdict.MISSES)
            .mapToDouble(stage -> requireNonNull(stage.rate()))
            .min()
            .stream()
            .mapToObj(rate -> " It missed at " + Figures.plain(rate) + ".")
            .findFirst()
            .orElse("");
  }

  /** What went wrong. */
  List<String> alerts() {
    List<String> alerts = new ArrayList<>();
    Stream.concat(engine.wrongAnswers().stream(), engine.faults().stream())
        .forEach(sentence -> alerts.add(engine.name() + ": " + sentence));
    for (StageResult stage : engine.stages()) {
      if (stage.verdict() == Verdict.WRONG) {
        alerts.add(about(stage) + wrongs(stage, engine.isolation()) + ".");
      }
    }
    return alerts;
  }

  /** How many reads and writes of a stage were at fault, as part of a sentence. */
  public static String wrongs(StageResult stage, Isolation isolation) {
    StringJoiner wrongs = new StringJoiner("; ");
    for (Ending ending : List.of(Ending.WRONG, Ending.STALE, Ending.TORN)) {
      long count = stage.reads().all().count(ending);
      if (count > 0) {
        boolean promised = ending == Ending.TORN && isolation == Isolation.SNAPSHOT;
        wrongs.add(
            Figures.of(count, "read was ", "reads were ")
                + ending.label()
                + (promised ? ", though its manual promises a snapshot" : ""));
      }
    }
    if (stage.lostWrites() > 0) {
      wrongs.add(Figures.of(stage.lostWrites(), "write was", "writes were") + " lost");
    }
    return wrongs.toString();
  }

  /** What a reader must know to understand the figures. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    engine.notes().forEach(note -> remarks.add(engine.name() + ": " + note));
    if (settings.updates() > 0 && !engine.stages().isEmpty() && !engine.wasWrong()) {
      remarks.add(engine.name() + ": " + isolation());
    }
    for (StageResult stage : engine.stages()) {
      List<String> sentences = new ArrayList<>(shortfalls(stage));
      if (stage.rate() == null || !stage.keptUp() || stage.verdict() == Verdict.MISSES) {
        limit(stage).ifPresent(sentences::add);
      }
      if (!sentences.isEmpty()) {
        remarks.add(about(stage) + String.join(" ", sentences));
      }
    }
    return remarks;
  }

  /** The first few requests that ended badly, and what became of writes. */
  List<String> examples() {
    List<String> examples = new ArrayList<>();
    for (StageResult stage : engine.stages()) {
      StageResult.Writes writes = stage.writes();
      Stream.concat(
              writes == null ? Stream.empty() : writes.findings().stream(),
              stage.reads().examples().stream())
          .limit(MOST_EXAMPLES)
          .forEach(example -> examples.add(about(stage) + example));
    }
    return examples;
  }

  private String about(StageResult stage) {
    return engine.name() + ", " + stage.load() + ": ";
  }

  private String isolation() {
    long torn = total(Ending.TORN);
    String checked = Figures.whole(torn + total(Ending.RIGHT));
    if (torn == 0) {
      return "Each of " + checked + " checked reads matched one version of the graph.";
    }
    return "%s of %s checked reads mixed several versions of the graph. %s"
        .formatted(
            Figures.whole(torn),
            checked,
            engine.isolation() == Isolation.READ_COMMITTED
                ? "Its manual allows such torn reads: it promises only read committed."
                : "Pathmark does not know whether its manual allows such torn reads.");
  }

  private long total(Ending ending) {
    return engine.stages().stream().mapToLong(stage -> stage.reads().all().count(ending)).sum();
  }

  private List<String> shortfalls(StageResult stage) {
    List<String> sentences = new ArrayList<>();
    Row all = stage.reads().all();
    if (stage.failure() != null) {
      sentences.add(
          "It ended after " + Figures.rounded(stage.seconds()) + " s: " + stage.failure() + ".");
    } else if (!stage.keptUp()) {
      sentences.add(
          "It cannot keep up with this rate: requests queued, %s of %s were never sent, and the times are mostly waiting."
              .formatted(Figures.whole(all.count(Ending.SKIPPED)), Figures.whole(all.requests())));
    }
    StageResult.Writes writes = stage.writes();
    if (writes != null && !writes.keptUp()) {
      sentences.add(
          "Its writer could not keep up, and made %s of %d updates a second."
              .formatted(Figures.rounded(writes.row().perSecond()), settings.updates()));
    }
    if (all.count(Ending.UNCHECKED) > 0) {
      sentences.add(
          Figures.of(all.count(Ending.UNCHECKED), "answer is", "answers are")
              + " unchecked: timed, but not counted as right.");
    }
    Objective objective = settings.objective();
    if (objective != null && stage.verdict() == Verdict.UNDECIDED) {
      sentences.add(
          "%s needs %s requests, so give a longer --duration."
              .formatted(
                  objective.name(), Figures.whole(Objective.leastSamples(objective.percentile()))));
    }
    Double overslept = stage.usage().oversleepMs();
    Double tail = all.response().p99();
    if (overslept != null && tail != null && overslept > Math.max(1, NOTABLE * tail)) {
      sentences.add(
          "Clients that were free sent %s ms late at p99; that part of the times is the driver's or the machine's."
              .formatted(Figures.rounded(overslept)));
    }
    return sentences;
  }

  /** Who used the cores, where they were all in use, since more of them might then have helped. */
  private static Optional<String> limit(StageResult stage) {
    StageResult.Usage usage = stage.usage();
    Double seen = usage.engine();
    double engine = usage.share(requireNonNullElse(seen, 0.0));
    double driver = usage.share(usage.driver());
    double busy = Math.max(engine + driver, usage.share(requireNonNullElse(usage.machine(), 0.0)));
    double others = busy - engine - driver;
    if (busy < FULL) {
      return stage.keptUp()
          ? Optional.empty()
          : Optional.of("This machine had cores to spare, so more clients may help.");
    }
    String shares =
        (seen == null ? "" : "the engine took " + percent(engine) + " and ")
            + "Pathmark "
            + (seen == null ? "took " : "")
            + percent(driver)
            + (others < NOTABLE
                ? ""
                : ", and other programs"
                    + (seen == null ? ", perhaps the engine, " : " ")
                    + percent(others));
    return Optional.of(
        "The %s was the limit: of %s, %s."
            .formatted(
                driver > busy / 2 ? "driver" : "machine",
                Figures.of(usage.cores(), "busy core", "busy cores"),
                shares));
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
