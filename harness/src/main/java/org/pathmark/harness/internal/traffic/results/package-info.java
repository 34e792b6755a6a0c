/**
 * The figures of a traffic run and their files. The page, the sentences and comparisons come from
 * these alone.
 */
@NullMarked
package org.pathmark.harness.internal.traffic.results;

import org.jspecify.annotations.NullMarked;
