/** Queries as linear Datalog programs, and the engines that run them: VLog and clingo. */
@NullMarked
package org.pathmark.adapter.datalog;

import org.jspecify.annotations.NullMarked;
