package org.pathmark.adapter.cypher;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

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

  /** The nodes, in the order of their ids. */
  LongStream ascending() {
    return LongStream.of(sortedWords())
        .mapMulti(
            (word, ids) -> {
              for (long bits = words.get(word); bits != 0; bits &= bits - 1) {
                ids.accept(word << 6 | Long.numberOfTrailingZeros(bits));
              }
            });
  }

  /** Gives each of the nodes met so far its position in {@link #ascending}. */
  LongUnaryOperator ranks() {
    Long2LongOpenHashMap before = new Long2LongOpenHashMap(words.size());
    long count = 0;
    for (long word : sortedWords()) {
      before.put(word, count);
      count += Long.bitCount(words.get(word));
    }
    return id -> before.get(id >>> 6) + Long.bitCount(words.get(id >>> 6) & ((1L << id) - 1));
  }

  private long[] sortedWords() {
    return words.keySet().longStream().sorted().toArray();
  }
}
