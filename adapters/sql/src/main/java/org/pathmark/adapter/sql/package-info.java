/** Queries as SQL over one edge table, and the engines that run them: PostgreSQL and DuckDB. */
@NullMarked
package org.pathmark.adapter.sql;

import org.jspecify.annotations.NullMarked;
