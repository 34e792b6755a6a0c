/**
 * The supervisor, through which every call into an engine goes: deadlines, restarts, logs, data
 * folders and the record of faults. It does not decide what is sent.
 */
@NullMarked
package org.pathmark.harness.internal.engines;

import org.jspecify.annotations.NullMarked;
