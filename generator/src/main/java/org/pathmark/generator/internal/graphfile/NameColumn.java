package org.pathmark.generator.internal.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.Arrays;
import org.pathmark.generator.internal.text.Bytes;

/** The names in one column of a {@link LineBlock}, as ranges of bytes, and then as their ids. */
final class NameColumn {
  private byte[] prefix = ByteArrays.EMPTY_ARRAY;

  /** The block's own bytes, or where the names have a prefix, {@link #prefixed}. */
  private byte[] bytes = ByteArrays.EMPTY_ARRAY;

  private byte[] prefixed = ByteArrays.EMPTY_ARRAY;
  private int[] starts = new int[1024];
  private int[] ends = new int[1024];
  private long[] keys = new long[1024];
  private int[] ids = new int[1024];
  private long[] unknownKeys = new long[1024];
  private int[] prefetched = new int[1024];
  private int unknown;
  private int size;

  /** Empties the column for the names in these bytes, each of which is to get that prefix. */
  void reset(byte[] block, String namePrefix) {
    bytes = block;
    prefix = namePrefix.getBytes(UTF_8);
    size = 0;
  }

  void add(int start, int end) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
      keys = new long[2 * size];
      ids = new int[2 * size];
      unknownKeys = new long[2 * size];
      prefetched = new int[2 * size];
    }
    starts[size] = start;
    ends[size++] = end;
  }

  /** Adds a name unless it repeats the last, as labels mostly do, and returns its row here. */
  int addUnlessRepeated(int start, int end) {
    if (size == 0 || !Bytes.same(bytes, start, end, starts[size - 1], ends[size - 1])) {
      add(start, end);
    }
    return size - 1;
  }

  /** Finds the names that the table has already. It does not change the table. */
  void lookUp(NameTable table) {
    if (prefix.length > 0) {
      addPrefixes();
    }
    for (int row = 0; row < size; row++) {
      keys[row] = NameTable.key(bytes, starts[row], ends[row]);
    }
    table.findNumbers(keys, size, ids);
    unknown = 0;
    for (int row = 0; row < size; row++) {
      if (keys[row] < 0) {
        ids[row] = table.find(keys[row], bytes, starts[row], ends[row]);
      }
      // The row is kept only if its id is negative. An if would be mispredicted too often.
      unknownKeys[unknown] = keys[row];
      unknown += ids[row] >>> (Integer.SIZE - 1);
    }
  }

  /**
   * Looks at the places of the unknown names again. That is only to have them in the cache of the
   * thread that adds them, which would otherwise wait for each in turn.
   */
  void prefetch(NameTable table) {
    table.findNumbers(unknownKeys, unknown, prefetched);
  }

  private void addPrefixes() {
    int position = 0;
    for (int row = 0; row < size; row++) {
      int length = ends[row] - starts[row];
      prefixed = ByteArrays.grow(prefixed, position + prefix.length + length);
      System.arraycopy(prefix, 0, prefixed, position, prefix.length);
      System.arraycopy(bytes, starts[row], prefixed, position + prefix.length, length);
      starts[row] = position;
      position += prefix.length + length;
      ends[row] = position;
    }
    bytes = prefixed;
  }

  /** The id of a row's name, which is added to the table if it is new. */
  int id(int row, NameTable table) {
    int id = ids[row];
    if (id == NameTable.ABSENT) {
      id = table.add(keys[row], bytes, starts[row], ends[row]);
      ids[row] = id;
    }
    return id;
  }
}
