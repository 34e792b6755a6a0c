package org.pathmark.harness.internal.engines;

import java.io.IOException;
import java.util.OptionalLong;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.LoadReport;

/** What a {@link SupervisedEngine} tells whoever drives it, on the driver's own thread. */
public interface EngineEvents {
  /** It is about to start a new server and load the graph, for the first time or again. */
  default void loading() {}

  /** The new server has described itself. An exception refuses it. */
  default void started(EngineInfo info, boolean canRestart) throws EngineException {}

  /** It holds the whole graph. */
  default void loaded(LoadReport report, OptionalLong peakMemory) throws IOException {}

  /** A new process has taken over the graph. */
  default void restarted() {}

  /** It crashed, or a call failed. The words are safe to save and show. */
  default void faulted(String message) throws IOException {}

  /** Its server is about to end. */
  default void closing(OptionalLong peakMemory) throws IOException {}
}
