package org.pathmark.harness.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The schedule and the rule of a warm-up, on simulated engines with seeded noise. */
class SettlingTest {
  private static final double[] QUICK = {1, 2, 3, 5, 8, 20};

  /** A warm-up on an engine whose times are these, times a factor that its executions decide. */
  private static final class Simulation {
    final Settling settling;
    final double[] spentMs;
    double elapsedMs;
    int executions;

    Simulation(
        long seed, double budgetMs, double coldExtraMs, double[] ms, IntToDoubleFunction factor) {
      Random random = new Random(seed);
      List<Double> cold = DoubleStream.of(ms).map(time -> time + coldExtraMs).boxed().toList();
      WarmUpSchedule schedule = new WarmUpSchedule(cold, budgetMs);
      settling = new Settling(ms.length);
      spentMs = new double[ms.length];
      while (!settling.isDone()) {
        OptionalInt next = schedule.next(elapsedMs);
        if (next.isEmpty()) {
          break;
        }
        int request = next.getAsInt();
        double pause = random.nextInt(100) == 0 ? 30 : 0;
        double took =
            ms[request]
                    * factor.applyAsDouble(executions++)
                    * Math.exp(0.15 * random.nextGaussian())
                + pause;
        elapsedMs += took;
        spentMs[request] += took;
        schedule.took(request, took);
        if (!schedule.onTrial()) {
          settling.add(request, took);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void aSteadyEngineSettlesLongBeforeItsTimeIsUp(long seed) {
    Simulation run = new Simulation(seed, 60_000, 0, QUICK, executions -> 1);

    assertThat(run.settling.isSettled()).isTrue();
    assertThat(run.elapsedMs).isLessThan(10_000);
    assertThat(run.settling.floorMs().orElseThrow()).isCloseTo(1, within(0.2));
    assertThat(run.settling.isSettled(3)).contains(true);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void aFirstPlateauIsNotTakenForTheEnd(long seed) {
    IntToDoubleFunction steps = executions -> executions < 1500 ? 5 : executions < 3500 ? 2 : 1;
    Simulation patient = new Simulation(seed, 600_000, 0, QUICK, steps);
    Simulation hurried = new Simulation(seed, 8000, 0, QUICK, steps);

    assertThat(patient.settling.isSettled()).isTrue();
    assertThat(patient.executions).isGreaterThan(3500);
    assertThat(hurried.settling.isSettled()).isFalse();
    assertThat(hurried.settling.isSettled(1)).contains(false);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void timesThatKeepFallingNeverSettle(long seed) {
    Simulation run =
        new Simulation(seed, 30_000, 0, QUICK, executions -> 30 / Math.pow(executions + 50, 0.4));

    assertThat(run.settling.isSettled()).isFalse();
    assertThat(run.elapsedMs).isBetween(29_900.0, 30_100.0);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void slowQueriesLeaveTheTimeToQuickOnesEvenIfEveryColdRunWasSlow(long seed) {
    double[] ms = {2, 5, 10, 4000, 4000, 4000, 4000, 9000, 50_000};
    Simulation run = new Simulation(seed, 30_000, 2000, ms, executions -> 1);

    assertThat(DoubleStream.of(run.spentMs).skip(3).sum()).isLessThan(12_000);
    assertThat(run.settling.isSettled(2)).contains(true);
    assertThat(run.settling.isSettled(8)).as("left to its own timed runs").isEmpty();
  }
}
