/** The mixing of seeds that graphs and workloads share. */
@NullMarked
package org.pathmark.generator.internal.random;

import org.jspecify.annotations.NullMarked;
