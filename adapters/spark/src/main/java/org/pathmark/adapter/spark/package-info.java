/** Spark SQL as an engine, and generation on a cluster, both through a driver in a child JVM. */
@NullMarked
package org.pathmark.adapter.spark;

import org.jspecify.annotations.NullMarked;
