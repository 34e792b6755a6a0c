package org.pathmark.generator.workload;

import java.util.Locale;

/** How the conjuncts of a rule share variables (section 5.1). */
public enum Shape {
  CHAIN,
  STAR,
  CYCLE,
  STAR_CHAIN;

  /** The name as files and reports spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
