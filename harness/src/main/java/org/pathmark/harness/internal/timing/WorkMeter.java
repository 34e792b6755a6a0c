package org.pathmark.harness.internal.timing;

import java.util.HashMap;
import java.util.Map;
import org.pathmark.harness.results.Protocol;

/**
 * Estimates how much of a run is done. Each engine on each graph counts the same, and is divided
 * among its phases as they typically divide its time.
 */
public final class WorkMeter {
  private static final double LOAD = 0.2;
  private static final double WARM_UP = 0.45;

  private final Narration narration;
  private final double warmUpShare;
  private final int rounds;
  private final Map<String, Double> open = new HashMap<>();
  private int loads = 1;
  private int closed;

  public WorkMeter(Narration narration, Protocol protocol) {
    this.narration = narration;
    warmUpShare = protocol.warmsUp() ? WARM_UP : 0;
    rounds = protocol.rounds();
  }

  /** Sets how many times an engine will be loaded with a graph. */
  public void expect(int loads) {
    this.loads = Math.max(1, loads);
  }

  /** Says what is going on, without any work being done. */
  public void show(String activity) {
    double done = closed + open.values().stream().mapToDouble(Double::doubleValue).sum();
    narration.advance().accept(Math.min(1, done / loads), activity);
  }

  void loaded(String engine) {
    add(engine, LOAD);
  }

  /** Counts this fraction of one round's warm-up. */
  void warmedUp(String engine, double fraction) {
    add(engine, warmUpShare * fraction / rounds);
  }

  /** Counts this fraction of one round's timed runs. */
  void timed(String engine, double fraction) {
    add(engine, (1 - LOAD - warmUpShare) * fraction / rounds);
  }

  /** Counts all that is left of an engine's work on a graph, done or not. */
  void finished(String engine) {
    open.remove(engine);
    closed++;
  }

  private void add(String engine, double share) {
    open.merge(engine, share, (before, more) -> Math.min(1, before + more));
  }
}
