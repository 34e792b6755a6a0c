/** Predicts from a schema how the result of a binary query grows with the graph (section 5.2). */
@NullMarked
package org.pathmark.generator.selectivity;

import org.jspecify.annotations.NullMarked;
