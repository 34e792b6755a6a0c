/** Reads and writes configurations, queries and graphs in the forms that users keep them in. */
@NullMarked
package org.pathmark.generator.format;

import org.jspecify.annotations.NullMarked;
