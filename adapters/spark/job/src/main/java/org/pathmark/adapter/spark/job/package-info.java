/** What runs inside Spark: the generation of part files, and the counting of queries on them. */
@NullMarked
package org.pathmark.adapter.spark.job;

import org.jspecify.annotations.NullMarked;
