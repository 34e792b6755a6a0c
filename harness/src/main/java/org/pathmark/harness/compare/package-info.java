/** The regression gate: which queries and workloads changed between two runs. */
@NullMarked
package org.pathmark.harness.compare;

import org.jspecify.annotations.NullMarked;
