package org.pathmark.adapter.cypher;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/** The nodes met so far in a stream of edges, at a few bits each where ids are dense. */
final class SeenNodes {
  private final Long2LongOpenHashMap words = new Long2LongOpenHashMap();

  /** Notes a node, and tells whether it is new. */
  boolean add(long id) {
    long word = words.get(id >>> 6);
    long bit = 1L << (id & 63);
    if ((word & bit) != 0) {
      return false;
    }
    words.put(id >>> 6, word | bit);
    return true;
  }
}
