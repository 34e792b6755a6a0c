/**
 * Looks for an engine's wrong answers and crashes with random graphs and queries, and shrinks each
 * to a small case that can be reported to the engine's authors.
 */
@NullMarked
package org.pathmark.harness.hunt;

import org.jspecify.annotations.NullMarked;
