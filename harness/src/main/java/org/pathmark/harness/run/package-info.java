/** Carries out a suite: starts engines, times and checks queries, and outlasts their faults. */
@NullMarked
package org.pathmark.harness.run;

import org.jspecify.annotations.NullMarked;
