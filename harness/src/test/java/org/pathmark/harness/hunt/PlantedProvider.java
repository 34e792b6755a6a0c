package org.pathmark.harness.hunt;

import java.util.Locale;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;

/** The engine {@code planted@FAULT}: the evaluator, with one fault planted in it. */
public class PlantedProvider implements EngineProvider {
  enum Fault {
    NONE,
    /** A repetition stops after three turns. */
    SHALLOW,
    /** A repetition stops after thirty. */
    DEPTH_LIMIT,
    /** A variable at both ends of a conjunct is taken for two. */
    BOTH_ENDS,
    /** The empty path matches a constant that the graph lacks. */
    ABSENT_CONSTANT,
    /** An answer of two rules counts twice. */
    UNION_ALL,
    /** In the direct style, an optional inverse step from a constant goes forwards. */
    OPTIONAL_INVERSE,
    /** A star crashes the engine on a self-loop, and it stays down until it is restarted. */
    SELF_LOOP,
    /** Two conjuncts between the same two variables are joined on one of them only. */
    CYCLE,
    /** The edges that lead to node 0 are lost, which a batch of graphs hides. */
    NODE_ZERO,
    /** The tenth answer of each engine is too high, whatever the query. */
    TENTH,
    /** No query ends. */
    SLOW
  }

  @Override
  public String name() {
    return "planted";
  }

  @Override
  public String language() {
    return "planted";
  }

  @Override
  public Engine create(EngineSettings settings) {
    String fault = settings.options().getOrDefault("fault", settings.version().orElse("none"));
    return new PlantedEngine(Fault.valueOf(fault.toUpperCase(Locale.ROOT)));
  }
}
