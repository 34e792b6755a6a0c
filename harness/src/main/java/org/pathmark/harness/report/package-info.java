/** Pages, tables and plots, and the report that is computed from a result folder. */
@NullMarked
package org.pathmark.harness.report;

import org.jspecify.annotations.NullMarked;
