/**
 * The way to read and write users' files. Configurations are handled here; graphs and queries are
 * handed to the internal packages for them.
 */
@NullMarked
package org.pathmark.generator.format;

import org.jspecify.annotations.NullMarked;
