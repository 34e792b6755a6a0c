/** Judges an engine's count or rows against the evaluator's, after the clock has stopped. */
@NullMarked
package org.pathmark.harness.internal.checking;

import org.jspecify.annotations.NullMarked;
