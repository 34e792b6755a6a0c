/**
 * Records the answers of a stage, and judges them afterwards against the versions that the graph
 * went through.
 */
@NullMarked
package org.pathmark.harness.internal.traffic.checking;

import org.jspecify.annotations.NullMarked;
