/** The graphs, queries and starts of a run, all made before any engine starts. */
@NullMarked
package org.pathmark.harness.internal.inputs;

import org.jspecify.annotations.NullMarked;
