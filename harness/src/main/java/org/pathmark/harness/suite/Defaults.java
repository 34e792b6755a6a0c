package org.pathmark.harness.suite;

import java.time.Duration;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.workload.SelectivityMode;
import org.pathmark.harness.results.Protocol;

/** What a run takes where neither a flag nor the suite says. A test holds the manual to these. */
final class Defaults {
  static final String SUITE = "quick";
  static final long SEED = 42;
  static final int PER_CLASS = 0;
  static final int STARTS = 0;
  static final Matching MATCHING = Matching.STRETCH;
  static final SelectivityMode SELECTIVITY = SelectivityMode.VERIFIED;
  static final long MEMORY = EngineSettings.DEFAULT_MEMORY;
  static final Styles STYLES = Styles.PLANNED;
  static final boolean SKIP_REFUSED = false;
  static final double THRESHOLD = 0.1;
  static final int ROUNDS_BEFORE_DECIDING = 3;
  static final boolean EXPLAIN = false;
  static final long EVALUATOR_BUDGET = Budget.DEFAULT.work();

  /** The protocol is the paper's, with this warm-up added. */
  static final Protocol PROTOCOL = Protocol.DEFAULT;

  static final Duration WARM_UP = Duration.ofSeconds(60);

  private Defaults() {}
}
