package org.pathmark.harness.internal.timing;

import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Where a run says how it is going.
 *
 * @param notices takes warnings and failures
 * @param routine takes lines on routine work, which a display may leave out
 * @param advance takes the share of the work that is done, and what is being done now
 */
public record Narration(
    Consumer<String> notices, Consumer<String> routine, BiConsumer<Double, String> advance) {}
