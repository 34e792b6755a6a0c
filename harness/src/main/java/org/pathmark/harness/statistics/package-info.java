/** Estimates with their uncertainty, and growth exponents. Nothing here reads or writes a file. */
@NullMarked
package org.pathmark.harness.statistics;

import org.jspecify.annotations.NullMarked;
