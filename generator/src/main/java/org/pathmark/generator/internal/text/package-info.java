/**
 * What the readers of all kinds of file share: encodings, compression, XML, limits, and the wording
 * of errors.
 */
@NullMarked
package org.pathmark.generator.internal.text;

import org.jspecify.annotations.NullMarked;
