package org.pathmark.generator.schema;

import org.jspecify.annotations.Nullable;

/**
 * An edge label.
 *
 * @param name the label
 * @param size its share or number of the edges, where the schema states one
 * @param structure what holds for its edges as a whole
 * @param inverseOf the predicate whose edges it has, each reversed, in place of edges of its own
 * @param locality the share of its edges, from 0 to 1, that join nodes near each other
 */
public record Predicate(
    String name,
    @Nullable Quantity size,
    Structure structure,
    @Nullable String inverseOf,
    double locality) {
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
    if (!(locality >= 0 && locality <= 1)) {
      throw new IllegalArgumentException("locality must be from 0 to 100%");
    }
    if (locality > 0 && inverseOf != null) {
      throw new IllegalArgumentException(
          "an inverse has the locality of " + inverseOf + ", so give it there");
    }
  }

  /** A predicate without locality. */
  public Predicate(
      String name, @Nullable Quantity size, Structure structure, @Nullable String inverseOf) {
    this(name, size, structure, inverseOf, 0);
  }

  /** This predicate with another locality. */
  public Predicate withLocality(double share) {
    return new Predicate(name, size, structure, inverseOf, share);
  }

  /** A predicate whose constraints alone decide its edges. */
  public Predicate(String name, @Nullable Quantity size) {
    this(name, size, Structure.FREE, null);
  }
}
