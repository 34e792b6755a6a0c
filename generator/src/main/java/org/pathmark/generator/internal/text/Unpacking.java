package org.pathmark.generator.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.pathmark.generator.InputException;
import org.tukaani.xz.XZInputStream;

/** The content of a compressed file, which is refused once it is far larger than real data gets. */
final class Unpacking extends InputStream {
  /** What the name of a compressed file ends with. */
  static final List<String> SUFFIXES = List.of(".gz", ".gzip", ".bz2", ".xz", ".zst", ".zstd");

  private static final int BUFFER = 1 << 16;
  private static final int MAGIC_BYTES = 10;

  private enum Codec {
    GZIP("gzip", "\\x1F\\x8B"),
    BZIP2("bzip2", "BZh[1-9](1AY&SY|\\x17rE8P\\x90)"),
    XZ("xz", "\\xFD7zXZ"),
    // pzstd starts with a skippable frame.
    ZSTANDARD("Zstandard", "\\x28\\xB5\\x2F\\xFD|[\\x50-\\x5F]\\x2A\\x4D\\x18");

    final String label;
    final Pattern magic;

    Codec(String label, String magic) {
      this.label = label;
      this.magic = Pattern.compile(magic);
    }

    static Optional<Codec> of(String head) {
      return Arrays.stream(values()).filter(each -> each.magic.matcher(head).lookingAt()).findAny();
    }
  }

  private final String file;
  private final Codec codec;
  private final Packed packed;
  private final InputStream content;
  private long unpacked;

  private Unpacking(InputStream source, Codec codec, String file) {
    this.file = file;
    this.codec = codec;
    this.packed = new Packed(source);
    try {
      content =
          codec == Codec.GZIP ? new GZIPInputStream(packed, BUFFER) : Libraries.open(codec, packed);
    } catch (IOException fault) {
      throw damaged(fault);
    } catch (LinkageError missing) {
      throw new InputException(
          file + ": " + codec.label + " cannot be read on this machine; unpack the file", missing);
    }
  }

  /** The content of the source, which its first bytes tell to be compressed or not. */
  static InputStream open(InputStream source, String file) throws IOException {
    PushbackInputStream peek = new PushbackInputStream(source, MAGIC_BYTES);
    byte[] head = peek.readNBytes(MAGIC_BYTES);
    peek.unread(head);
    Optional<Codec> codec = Codec.of(new String(head, ISO_8859_1));
    return codec.isPresent() ? new Unpacking(peek, codec.get(), file) : peek;
  }

  /** Whether content that starts with these bytes, read as ISO 8859-1, is compressed. */
  static boolean isCompressed(String head) {
    return Codec.of(head).isPresent();
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) {
    int count;
    try {
      count = content.read(target, offset, length);
    } catch (IOException fault) {
      throw damaged(fault);
    }
    unpacked += Math.max(0, count);
    if (unpacked > Limits.UNPACKED_BYTES + Limits.UNPACKED_RATIO * packed.count) {
      throw new InputException(
          file
              + ": too large: the limit is "
              + Limits.UNPACKED_RATIO
              + " times the size of the "
              + codec.label
              + " data; if the file is sound, unpack it first");
    }
    return count;
  }

  private InputException damaged(IOException fault) {
    String cause = String.valueOf(fault.getMessage());
    boolean cut = fault instanceof EOFException || cause.matches("(?i).*(truncated|end of).*");
    return new InputException(
        file
            + ": the "
            + codec.label
            + " data "
            + (cut ? "is cut short" : "cannot be read: " + cause),
        fault);
  }

  @Override
  public void close() throws IOException {
    content.close();
  }

  /** A class of its own, so that these libraries are loaded only for their files. */
  private static final class Libraries {
    static InputStream open(Codec codec, InputStream packed) throws IOException {
      if (codec == Codec.BZIP2) {
        return new BZip2CompressorInputStream(packed, true);
      }
      return codec == Codec.XZ
          ? new XZInputStream(packed, Limits.DICTIONARY_BYTES >> 10)
          : new ZstdInputStreamNoFinalizer(packed)
              .setLongMax(Integer.numberOfTrailingZeros(Limits.DICTIONARY_BYTES));
    }
  }

  /** Buffers the compressed bytes, and counts those that were taken. */
  private static final class Packed extends InputStream {
    private final InputStream source;
    private final byte[] buffer = new byte[BUFFER];
    private int position;
    private int end;
    long count;

    Packed(InputStream source) {
      this.source = source;
    }

    /** It waits for more, since gzip takes 0 to mean that no member follows, even on a pipe. */
    @Override
    public int available() throws IOException {
      if (position == end) {
        position = 0;
        end = source.readNBytes(buffer, 0, BUFFER);
      }
      return end - position;
    }

    @Override
    public int read() throws IOException {
      if (available() == 0) {
        return -1;
      }
      count++;
      return buffer[position++] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int taken = Math.min(length, available());
      System.arraycopy(buffer, position, target, offset, taken);
      position += taken;
      count += taken;
      return taken == 0 && length > 0 ? -1 : taken;
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
