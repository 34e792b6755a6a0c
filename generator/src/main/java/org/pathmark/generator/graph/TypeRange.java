package org.pathmark.generator.graph;

/** The nodes of one type: {@code count} consecutive ids from {@code first}. */
public record TypeRange(String type, long first, long count) {
  /** One more than the last id. */
  public long end() {
    return first + count;
  }

  /** Whether the node has this type. */
  public boolean contains(long id) {
    return id >= first && id < end();
  }
}
