/**
 * Graphs as streams of edges, and their generation from a schema.
 *
 * <p>Fig. 5 of the gMark paper builds a vector for each side of a constraint, with each node in it
 * as many times as its degree, shuffles both and pairs them. A place in such a vector is a slot.
 * Here neither vector is built:
 *
 * <ol>
 *   <li>A side is a short list of runs, each of so many nodes with one degree, highest first
 *       ({@code Families}, {@code DegreeRuns}).
 *   <li>A small guide table and one multiplication give the rank of a slot's node, and a keyed
 *       permutation turns the rank into the node ({@code Slots}, {@code Permutation}).
 *   <li>Another keyed permutation pairs each slot of the leading side with one of the following
 *       side ({@code Wiring}).
 *   <li>The edges are cut into chunks of about 32,768, in whole leading nodes, and a chunk depends
 *       on its index alone ({@code Block}). A node with more than 2^20 edges spans several chunks,
 *       and takes its neighbours from a permutation of its own.
 *   <li>So a repeated edge can only lie within a chunk. It trades ends with another edge there,
 *       which changes no degree ({@code Matrix}).
 * </ol>
 *
 * <p>Only integer arithmetic, IEEE 754 operations and {@code StrictMath} may decide an edge, so
 * that the bytes are the same everywhere.
 */
@NullMarked
package org.pathmark.generator.graph;

import org.jspecify.annotations.NullMarked;
