package org.pathmark.generator.internal.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Bytes;
import org.pathmark.generator.internal.text.Limits;

/**
 * Numbers names from 0 in the order in which they are added, and keeps no object for any of them. A
 * name that spells a small number is an index into an array. Any other is kept as its UTF-8 bytes
 * and found through a hash table. Several threads may look names up while none adds one.
 */
final class NameTable {
  static final int ABSENT = -1;

  private static final int MAX_DIGITS = 9;

  /** Pages of numbers are large, so that finding a number misses the cache only once. */
  private static final int NUMBER_BITS = 20;

  private static final int NUMBER_MASK = (1 << NUMBER_BITS) - 1;
  private static final int PAGE_BITS = 12;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int[] UNUSED = new int[0];

  /** The entries that pages of numbers may have, beside four for each name. */
  private static final long SPARE_ENTRIES = 16 << 20;

  /** A text's address is its page and then its offset in words of 8 bytes, in so many bits. */
  private static final int OFFSET_BITS = 15;

  /** Starts a name that UTF-8 cannot hold, since it has half a surrogate pair. UTF-16 follows. */
  private static final byte NOT_UTF_8 = (byte) 0xFF;

  /** For each number, its id plus 1. A page is only as long as its greatest number needs. */
  private final int[][] idsOfNumbers = new int[1 << (30 - NUMBER_BITS)][];

  /** The pages whose numbers are kept as text, since too many others were nearly empty. */
  private final BitSet textPages = new BitSet();

  /** For each id, its number, or else the complement of the address of its text. */
  private int[][] names = new int[1][];

  /** Linear probing. A slot holds 32 bits of a text's hash, and then its address plus 1. */
  private long[] slots = new long[64];

  /** Each text follows a word that holds its id and its length. */
  private byte[][] texts = {new byte[1024]};

  private int textPage;
  private int textEnd;
  private int textCount;
  private long numberEntries;
  private int size;

  NameTable() {
    Arrays.fill(idsOfNumbers, UNUSED);
  }

  /** What a name is looked up by: the number that it spells, or else a negative hash. */
  static long key(byte[] bytes, int from, int to) {
    int length = to - from;
    if (length == 0 || length > MAX_DIGITS || (bytes[from] == '0' && length > 1)) {
      return hash(bytes, from, to);
    }
    int first = length == MAX_DIGITS ? bytes[from] - '0' : 0;
    int last = Math.min(length, Long.BYTES);
    int number = Bytes.decimal(Bytes.last(bytes, to - last, last), last);
    return number < 0 || first < 0 || first > 9
        ? hash(bytes, from, to)
        : first * 100_000_000L + number;
  }

  private static long hash(byte[] bytes, int from, int to) {
    long hash = (long) to - from;
    int i = from;
    for (; i + Long.BYTES < to; i += Long.BYTES) {
      hash = HashCommon.mix(HashCommon.mix(hash) ^ Bytes.word(bytes, i));
    }
    long last = i < to ? Bytes.last(bytes, i, to - i) : 0;
    return HashCommon.murmurHash3(hash ^ last) | Long.MIN_VALUE;
  }

  int size() {
    return size;
  }

  int find(String name) {
    byte[] bytes = encode(name);
    return find(key(bytes, 0, bytes.length), bytes, 0, bytes.length);
  }

  /** The id of the name that has these bytes and this {@link #key}, or {@link #ABSENT}. */
  int find(long key, byte[] bytes, int from, int to) {
    if (key < 0) {
      return findText((int) key, bytes, from, to);
    }
    return textPages.get((int) key >>> NUMBER_BITS)
        ? findText((int) hash(bytes, from, to), bytes, from, to)
        : findNumber((int) key);
  }

  /**
   * For each of the first keys, the id of its number, or {@link #ABSENT}. For a text it gives no
   * id, but brings into the cache what {@link #find} will need. The loops are kept short, so that
   * the processor waits for many cache misses at once.
   */
  void findNumbers(long[] keys, int count, int[] ids) {
    long any = 0;
    for (int i = 0; i < count; i++) {
      any |= keys[i];
      ids[i] = keys[i] < 0 ? firstCandidate((int) keys[i]) : findNumber((int) keys[i]);
    }
    for (int i = 0; any < 0 && i < count; i++) {
      if (keys[i] < 0 && ids[i] != ABSENT) {
        // An id is never negative, so this is ABSENT; but the compiler cannot leave out the read.
        int id = (int) Bytes.word(texts[ids[i] >>> OFFSET_BITS], textStart(ids[i]) - Long.BYTES);
        ids[i] = ABSENT + (id >>> (Integer.SIZE - 1));
      }
    }
  }

  /** The address of the text in the first slot that a hash leads to, or {@link #ABSENT}. */
  private int firstCandidate(int hash) {
    return (int) slots[hash & (slots.length - 1)] - 1;
  }

  private int findNumber(int number) {
    int[] page = idsOfNumbers[number >>> NUMBER_BITS];
    return (number & NUMBER_MASK) < page.length ? page[number & NUMBER_MASK] - 1 : ABSENT;
  }

  private int findText(int hash, byte[] bytes, int from, int to) {
    int mask = slots.length - 1;
    for (int slot = hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      if ((int) (slots[slot] >>> Integer.SIZE) == hash) {
        int address = (int) slots[slot] - 1;
        byte[] page = texts[address >>> OFFSET_BITS];
        int start = textStart(address);
        if (Arrays.equals(page, start, start + textLength(page, start), bytes, from, to)) {
          return (int) Bytes.word(page, start - Long.BYTES);
        }
      }
    }
    return ABSENT;
  }

  int add(String name) {
    byte[] bytes = encode(name);
    return add(key(bytes, 0, bytes.length), bytes, 0, bytes.length);
  }

  /** The id of the name, which is the next one if the name is new. */
  int add(long key, byte[] bytes, int from, int to) {
    int id = find(key, bytes, from, to);
    return id == ABSENT ? addNew(key, bytes, from, to) : id;
  }

  private int addNew(long key, byte[] bytes, int from, int to) {
    if (size == Limits.GRAPH_NAMES) {
      throw tooMany();
    }
    int name =
        key >= 0 && addNumber((int) key)
            ? (int) key
            : ~addText((int) hash(bytes, from, to), bytes, from, to);
    int index = size >>> PAGE_BITS;
    if (size % PAGE == 0) {
      names = index < names.length ? names : Arrays.copyOf(names, 2 * index);
      names[index] = new int[PAGE];
    }
    names[index][size % PAGE] = name;
    return size++;
  }

  /** Gives the number the next id, unless it is to be kept as text. */
  private boolean addNumber(int number) {
    int index = number >>> NUMBER_BITS;
    int offset = number & NUMBER_MASK;
    int[] page = idsOfNumbers[index];
    if (page.length == 0) {
      if (textPages.get(index) || numberEntries > SPARE_ENTRIES + 4L * size) {
        textPages.set(index);
        return false;
      }
      numberEntries += NUMBER_MASK + 1;
    }
    if (offset >= page.length) {
      page = Arrays.copyOf(page, HashCommon.nextPowerOfTwo(offset + 1));
      idsOfNumbers[index] = page;
    }
    page[offset] = size + 1;
    return true;
  }

  private int addText(int hash, byte[] bytes, int from, int to) {
    int needed = (to - from + 2 * Long.BYTES - 1) & -Long.BYTES;
    if (textEnd + needed > texts[textPage].length) {
      long length = Math.min(2L * texts[textPage].length, Long.BYTES << OFFSET_BITS);
      if (++textPage == Integer.MAX_VALUE >>> OFFSET_BITS) {
        throw tooMany();
      }
      texts = textPage < texts.length ? texts : Arrays.copyOf(texts, 2 * textPage);
      // A text that is longer than a page fills one of its own.
      texts[textPage] = new byte[Math.max(needed, (int) length)];
      textEnd = 0;
    }
    int address = (textPage << OFFSET_BITS) | (textEnd / Long.BYTES);
    Bytes.setWord(texts[textPage], textEnd, ((long) (to - from) << Integer.SIZE) | size);
    System.arraycopy(bytes, from, texts[textPage], textEnd + Long.BYTES, to - from);
    textEnd += needed;
    if (++textCount > slots.length / 3 * 2) {
      long[] old = slots;
      slots = new long[2 * old.length];
      Arrays.stream(old).filter(entry -> entry != 0).forEach(this::place);
    }
    place(((long) hash << Integer.SIZE) | (address + 1L));
    return address;
  }

  private void place(long entry) {
    int mask = slots.length - 1;
    int slot = (int) (entry >>> Integer.SIZE) & mask;
    while (slots[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = entry;
  }

  String name(int id) {
    int name = names[id >>> PAGE_BITS][id % PAGE];
    if (name >= 0) {
      return Integer.toString(name);
    }
    byte[] page = texts[~name >>> OFFSET_BITS];
    int start = textStart(~name);
    int length = textLength(page, start);
    return length > 0 && page[start] == NOT_UTF_8
        ? ByteBuffer.wrap(page, start + 1, length - 1).asCharBuffer().toString()
        : new String(page, start, length, UTF_8);
  }

  private static int textStart(int address) {
    return (address & ((1 << OFFSET_BITS) - 1)) * Long.BYTES + Long.BYTES;
  }

  private static int textLength(byte[] page, int start) {
    return (int) (Bytes.word(page, start - Long.BYTES) >>> Integer.SIZE);
  }

  private static byte[] encode(String name) {
    byte[] bytes = name.getBytes(UTF_8);
    if (new String(bytes, UTF_8).equals(name)) {
      return bytes;
    }
    ByteBuffer wide = ByteBuffer.allocate(1 + Character.BYTES * name.length()).put(NOT_UTF_8);
    wide.asCharBuffer().put(name);
    return wide.array();
  }

  private static InputException tooMany() {
    return new InputException(
        "the graph has too many names: the limit is " + Limits.GRAPH_NAMES + ", in 16 GiB");
  }
}
