package org.pathmark.generator.schema;

/**
 * Which nodes get the highest degrees on one side of a constraint. Without ranks, each side picks
 * them at random. Sides of one type that name the same order have the same hubs if they start at
 * the same place, and give their edges to different nodes if they start far enough apart.
 *
 * @param order the name of a shuffle of the type's nodes
 * @param start where in that order the highest degree goes, as a share of the nodes. Lower degrees
 *     follow it, and continue from the beginning when they reach the end
 * @param share the share of the nodes, from the highest degree down, that follow the order. The
 *     other degrees go to the remaining nodes at random
 */
public record Ranks(String order, double start, double share) {
  public Ranks {
    if (!(start >= 0 && start <= 1 && share >= 0 && share <= 1)) {
      throw new IllegalArgumentException("the start and the share of ranks must be from 0 to 100%");
    }
  }
}
