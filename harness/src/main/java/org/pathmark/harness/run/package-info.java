/**
 * The ways in to carrying out a suite. The work is done below {@code harness.internal}, in {@code
 * inputs}, {@code engines}, {@code timing} and {@code checking}.
 */
@NullMarked
package org.pathmark.harness.run;

import org.jspecify.annotations.NullMarked;
