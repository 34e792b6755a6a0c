package org.pathmark.generator.schema;

import org.jspecify.annotations.Nullable;

/** An edge label, with its share or number of the edges where the schema states one. */
public record Predicate(String name, @Nullable Quantity size) {}
