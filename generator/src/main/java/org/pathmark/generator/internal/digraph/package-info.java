/** Searches in directed graphs without labels, whose nodes are numbered from 0. */
@NullMarked
package org.pathmark.generator.internal.digraph;

import org.jspecify.annotations.NullMarked;
