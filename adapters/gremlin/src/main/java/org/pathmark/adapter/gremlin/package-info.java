/** Gremlin: the translator, and TinkerGraph in a child JVM. */
@NullMarked
package org.pathmark.adapter.gremlin;

import org.jspecify.annotations.NullMarked;
