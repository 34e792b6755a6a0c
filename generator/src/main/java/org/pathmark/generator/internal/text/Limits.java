package org.pathmark.generator.internal.text;

/** Bounds on input, far above real use, so that a wrong or hostile file is refused quickly. */
public final class Limits {
  public static final int CONFIGURATION_BYTES = 8 << 20;
  public static final int WORKLOAD_BYTES = 128 << 20;
  public static final int LINE_LENGTH = 1 << 20;
  public static final int STATEMENT_LENGTH = 64 << 20;
  static final long UNPACKED_BYTES = 64 << 20;
  static final long UNPACKED_RATIO = 500;
  static final int DICTIONARY_BYTES = 256 << 20;
  public static final int GRAPH_NAMES = 500_000_000;
  public static final int GRAPH_NESTING = 500;
  public static final int ENTITY_USES = 5_000_000;
  public static final int FOLDER_DEPTH = 5;
  public static final int NESTING = 50;
  public static final int ALIAS_VALUES = 100_000;
  public static final int TYPES = 10_000;
  public static final int PREDICATES = 10_000;
  public static final int CONSTRAINTS = 50_000;
  public static final int LEVELS = 1_000;
  public static final long NODES = 1_000_000_000_000_000L;
  public static final int QUERIES = 100_000;
  public static final int ARITY = 100;
  public static final int RULES = 100;
  public static final int CONJUNCTS = 100;
  public static final int DISJUNCTS = 100;
  public static final int PATH_LENGTH = 200;
  public static final int UNROLLED_STEPS = 1_000;
  public static final int PATH_NESTING = 200;
  public static final int SPARQL_TOKENS = 100_000;

  private Limits() {}

  /** Throws an {@link IllegalArgumentException} past the limit, for the caller to give a line. */
  public static void check(long found, long limit, String what) {
    if (found > limit) {
      throw new IllegalArgumentException("too many " + what + ": the limit is " + limit);
    }
  }
}
