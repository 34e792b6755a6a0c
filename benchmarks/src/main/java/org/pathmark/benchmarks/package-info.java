/** Measurements of Pathmark itself: JMH benchmarks, and programs for what JMH does not fit. */
@NullMarked
package org.pathmark.benchmarks;

import org.jspecify.annotations.NullMarked;
