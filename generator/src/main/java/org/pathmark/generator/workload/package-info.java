/** Generates workloads of queries from a schema (Fig. 6 and section 5.2). */
@NullMarked
package org.pathmark.generator.workload;

import org.jspecify.annotations.NullMarked;
