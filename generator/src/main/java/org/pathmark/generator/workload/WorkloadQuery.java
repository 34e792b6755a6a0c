package org.pathmark.generator.workload;

import org.jspecify.annotations.Nullable;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.selectivity.SelectivityClass;

/** A query with the class and the shape that it claims, where it claims one. */
public record WorkloadQuery(
    Query query, @Nullable SelectivityClass selectivity, @Nullable Shape shape) {}
