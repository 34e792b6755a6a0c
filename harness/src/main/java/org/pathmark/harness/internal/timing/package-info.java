/**
 * Decides what is sent when, and writes the samples: trials, cold runs, the warm-up and warm runs.
 * It knows no vendor.
 */
@NullMarked
package org.pathmark.harness.internal.timing;

import org.jspecify.annotations.NullMarked;
