package org.pathmark.harness.internal.traffic;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.internal.engines.LoadableGraph;
import org.pathmark.harness.internal.traffic.checking.FirstAnswers;
import org.pathmark.harness.internal.traffic.checking.Oracle;
import org.pathmark.harness.internal.traffic.plan.Mix;
import org.pathmark.harness.internal.traffic.plan.TrafficOptions;
import org.pathmark.harness.internal.traffic.plan.Updates;
import org.pathmark.harness.results.Manifest.GraphEntry;
import org.pathmark.harness.results.Protocol;

/**
 * One graph, with all that its engines have in common.
 *
 * @param digest that of the mix
 * @param updates null if none are asked for
 * @param folder the result folder
 */
record Scene(
    GraphEntry entry,
    LoadableGraph graph,
    Mix mix,
    String digest,
    Oracle oracle,
    FirstAnswers firstAnswers,
    @Nullable Updates updates,
    long seed,
    TrafficOptions options,
    Protocol protocol,
    Path folder) {
  Duration timeout() {
    return protocol.timeout();
  }
}
