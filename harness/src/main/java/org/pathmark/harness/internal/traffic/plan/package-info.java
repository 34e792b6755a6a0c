/**
 * What traffic is sent, and when. All of it follows from the seed, and is the same for every
 * engine.
 */
@NullMarked
package org.pathmark.harness.internal.traffic.plan;

import org.jspecify.annotations.NullMarked;
