package org.pathmark.generator.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A growing array of bytes that takes lines eight bytes at a time. Each store may run past the end
 * of what it adds, and the next one overwrites the excess.
 */
final class TextBuffer extends OutputStream {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final long EIGHT_DIGITS = 100_000_000;
  private static final long ZEROS = 0x3030_3030_3030_3030L;

  /** Room for two ids, which have at most 13 digits, and the excess of the last store. */
  private static final int MARGIN = 48;

  private byte[] bytes = new byte[1 << 12];
  private int size;

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(bytes, 0, size);
  }

  @Override
  public void write(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
  }

  @Override
  public void write(byte[] source, int offset, int length) {
    reserve(length);
    System.arraycopy(source, offset, bytes, size, length);
    size += length;
  }

  void add(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    write(encoded, 0, encoded.length);
  }

  void addEdge(Line line, long source, long target) {
    reserve(line.length() + MARGIN);
    byte[] into = bytes;
    int at = put(into, size, line.before());
    at = put(into, putNumber(into, at, source), line.between());
    size = put(into, putNumber(into, at, target), line.after());
  }

  void addNode(long id, Piece after) {
    reserve(after.length + MARGIN);
    size = put(bytes, putNumber(bytes, size, id), after);
  }

  private void reserve(int length) {
    if (bytes.length - size < length) {
      long wanted = Math.max((long) size + length, bytes.length * 3L / 2);
      bytes = Arrays.copyOf(bytes, Math.toIntExact(wanted));
    }
  }

  private static int put(byte[] into, int at, Piece piece) {
    WORDS.set(into, at, piece.first);
    if (piece.length > Long.BYTES) {
      WORDS.set(into, at + Long.BYTES, piece.second);
      if (piece.length > 2 * Long.BYTES) {
        System.arraycopy(piece.bytes, 0, into, at, piece.length);
      }
    }
    return at + piece.length;
  }

  /** Writes a number below 10^16. */
  private static int putNumber(byte[] into, int at, long number) {
    if (number < EIGHT_DIGITS) {
      return putShortNumber(into, at, number);
    }
    int next = putShortNumber(into, at, number / EIGHT_DIGITS);
    WORDS.set(into, next, digits(number % EIGHT_DIGITS) | ZEROS);
    return next + Long.BYTES;
  }

  private static int putShortNumber(byte[] into, int at, long number) {
    long digits = digits(number);
    // Leading zeros are the lowest bytes. The extra bit keeps the last digit of 0.
    int skippedBits = Long.numberOfTrailingZeros(digits | 1L << 56) & ~7;
    WORDS.set(into, at, (digits | ZEROS) >>> skippedBits);
    return at + Long.BYTES - (skippedBits >>> 3);
  }

  /** Eight decimal digits, a byte each. All lanes divide at once, by 100 and then by 10. */
  private static long digits(long number) {
    long high = (number * 109_951_163L) >>> 40;
    long fours = high | (number - high * 10_000) << 32;
    long hundreds = ((fours * 10_486) >>> 20) & 0x0000_007F_0000_007FL;
    long twos = hundreds | (fours - hundreds * 100) << 16;
    long tens = ((twos * 103) >>> 10) & 0x000F_000F_000F_000FL;
    return tens | (twos - tens * 10) << 8;
  }

  /** The text around an edge's two ids. */
  record Line(Piece before, Piece between, Piece after) {
    Line(String before, String between, String after) {
      this(new Piece(before), new Piece(between), new Piece(after));
    }

    int length() {
      return before.length + between.length + after.length;
    }
  }

  /** Text that many lines repeat, with its first 16 bytes ready as two words. */
  static final class Piece {
    private final byte[] bytes;
    private final int length;
    private final long first;
    private final long second;

    Piece(String text) {
      byte[] encoded = text.getBytes(UTF_8);
      length = encoded.length;
      bytes = Arrays.copyOf(encoded, Math.max(length, 2 * Long.BYTES));
      first = (long) WORDS.get(bytes, 0);
      second = (long) WORDS.get(bytes, Long.BYTES);
    }

    int length() {
      return length;
    }
  }
}
