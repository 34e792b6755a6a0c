/** The reference evaluator: exact answers to any UCRPQ, against which engines are checked. */
@NullMarked
package org.pathmark.generator.reference;

import org.jspecify.annotations.NullMarked;
