/** The result folder: its format, how a run writes it, and the tables derived from it. */
@NullMarked
package org.pathmark.harness.results;

import org.jspecify.annotations.NullMarked;
