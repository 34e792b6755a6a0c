/**
 * A user's own texts, parameters and properties, read and bound to a graph. No engine is known
 * here.
 */
@NullMarked
package org.pathmark.harness.internal.texts;

import org.jspecify.annotations.NullMarked;
