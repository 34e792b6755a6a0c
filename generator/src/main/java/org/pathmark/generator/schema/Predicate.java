package org.pathmark.generator.schema;

import org.jspecify.annotations.Nullable;

/**
 * An edge label.
 *
 * @param name the label
 * @param size its share or number of the edges, where the schema states one
 * @param structure what holds for its edges as a whole
 * @param inverseOf the predicate whose edges it has, each reversed, in place of edges of its own
 */
public record Predicate(
    String name, @Nullable Quantity size, Structure structure, @Nullable String inverseOf) {
  /** What holds for the edges of a predicate as a whole. */
  public enum Structure {
    /** Nothing: each constraint joins nodes at random. */
    FREE,

    /** Each edge also runs the other way. */
    SYMMETRIC,

    /** A hierarchy whose edges lead from a child to its parent, so there is no cycle. */
    UP,

    /** A hierarchy whose edges lead from a parent to its child. */
    DOWN;

    /** Whether this is {@link #UP} or {@link #DOWN}. */
    public boolean isHierarchy() {
      return this == UP || this == DOWN;
    }
  }

  public Predicate {
    if ((size != null ? 1 : 0) + (structure != Structure.FREE ? 1 : 0) + (inverseOf != null ? 1 : 0)
        > 1) {
      throw new IllegalArgumentException(
          "a predicate can have a size, be symmetric, be a hierarchy or be an inverse, but only one"
              + " of these");
    }
  }

  /** A predicate whose constraints alone decide its edges. */
  public Predicate(String name, @Nullable Quantity size) {
    this(name, size, Structure.FREE, null);
  }
}
