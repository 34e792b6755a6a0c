package org.pathmark.harness.internal.traffic.checking;

import org.pathmark.harness.internal.traffic.plan.Call;

/**
 * A request that was answered. Times are nanoseconds since the start of its stage.
 *
 * @param first the last write that was acknowledged before it was sent
 * @param last the last write that was sent before its answer came. It may have seen any version
 *     from the first to this
 * @param rowsAt where its log has the hashes of its rows, if it keeps them
 */
public record Read(
    Call call, long due, long sent, long done, int first, int last, Answer answer, long rowsAt) {}
