/** The one model of noise, by which the report, the gate and the history judge times. */
@NullMarked
package org.pathmark.harness.statistics.internal;

import org.jspecify.annotations.NullMarked;
