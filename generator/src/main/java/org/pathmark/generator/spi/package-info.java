/** What the generator needs from other modules, and finds with {@link java.util.ServiceLoader}. */
@NullMarked
package org.pathmark.generator.spi;

import org.jspecify.annotations.NullMarked;
