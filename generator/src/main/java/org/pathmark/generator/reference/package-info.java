/**
 * The reference evaluator: exact answers to any UCRPQ, against which engines are checked.
 *
 * <p>Each rule becomes a {@code Pattern}: variables, the set of nodes that each may still stand for
 * (its domain), and links between them. {@code Simplifier} removes what it can of the variables
 * that are not in the head (the hidden ones), and {@code AnswerCounter} picks a method for what is
 * left. Every method ends in {@code Traversal}, which runs up to 64 searches through the graph at
 * once, each in one bit of a {@code long} (its lane).
 *
 * <p>To simplify, side branches become semijoins, chains become compositions, and parallel
 * conjuncts become intersections. Parts that share no variable are counted separately. Then:
 *
 * <ul>
 *   <li>With no conjunct left, the semijoins have the answer in linear time.
 *   <li>With two head variables, searches run from every source, on all cores.
 *   <li>Where that proves costly, the rule has no cycle and memory allows, the product of the graph
 *       and the query's automaton is condensed. Strongly connected components are merged, as are
 *       equivalent sources and targets, and what the eight busiest vertices reach is counted once.
 *   <li>A tree of head variables is summed from the leaves up.
 *   <li>Anything else is split by the values of one head variable, and simplified again.
 * </ul>
 *
 * <p>Paths are never multiplied out, and nested stars do not multiply the work.
 */
@NullMarked
package org.pathmark.generator.reference;

import org.jspecify.annotations.NullMarked;
