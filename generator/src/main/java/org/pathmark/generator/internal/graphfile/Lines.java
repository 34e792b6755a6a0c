package org.pathmark.generator.internal.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Utf8Stream;

/** Numbered lines of bounded length. Those that were looked ahead at are read again. */
final class Lines {
  record Line(Place place, String text) {
    /** The line that these bytes spell in UTF-8, unless it is too long. */
    static Line of(Place place, byte[] bytes, int from, int to) {
      String text = new String(bytes, from, to - from, UTF_8);
      place.limit(text.length(), Limits.LINE_LENGTH, "characters in a line");
      return new Line(place, text);
    }
  }

  /** A line of more bytes than this has too many characters, whichever they are. */
  private static final int LINE_BYTES = 3 * Limits.LINE_LENGTH + 3;

  private final Utf8Stream in;
  private final String file;
  private final Deque<Line> ahead = new ArrayDeque<>();
  private byte[] buffer = new byte[1 << 13];
  private int position;
  private int end;
  private long number;

  Lines(Utf8Stream in, String file) {
    this.in = in;
    this.file = file;
  }

  String file() {
    return file;
  }

  /** The number of the last line that was read or looked at. */
  long number() {
    return number;
  }

  @Nullable Line next() throws IOException {
    return ahead.isEmpty() ? read() : ahead.remove();
  }

  /** The next of the lines that were looked ahead at, or null after the last. */
  @Nullable Line nextPeeked() {
    return ahead.poll();
  }

  /** The next lines, up to that number, which stay unread. */
  List<Line> peek(int count) throws IOException {
    long characters = ahead.stream().mapToLong(line -> line.text().length()).sum();
    while (ahead.size() < count && characters < Limits.LINE_LENGTH) {
      Line line = read();
      if (line == null) {
        break;
      }
      ahead.add(line);
      characters += line.text().length();
    }
    return ahead.stream().limit(count).toList();
  }

  /** The text of the next bytes, which stay unread, however long their lines are. */
  String peekText(int bytes) throws IOException {
    boolean more = true;
    while (more && end - position < bytes) {
      more = fill();
    }
    return new String(buffer, position, Math.min(bytes, end - position), UTF_8);
  }

  /** Whether nothing follows the lines that were read or looked at. */
  boolean isExhausted() throws IOException {
    return position == end && !fill();
  }

  private @Nullable Line read() throws IOException {
    if (isExhausted()) {
      return null;
    }
    int length = 0;
    while (length <= LINE_BYTES
        && (position + length < end || fill())
        && buffer[position + length] != '\n') {
      length++;
    }
    Line line = Line.of(new Place(file, ++number), buffer, position, position + length);
    position = Math.min(end, position + length + 1);
    return line;
  }

  /** Reads more bytes into the buffer, and says whether there were any. */
  private boolean fill() throws IOException {
    System.arraycopy(buffer, position, buffer, 0, end - position);
    end -= position;
    position = 0;
    buffer = end < buffer.length ? buffer : Arrays.copyOf(buffer, 2 * end);
    int count = in.read(buffer, end, buffer.length - end);
    end += Math.max(0, count);
    return count > 0;
  }

  /**
   * As many whole lines after those that were looked at as fit the array, each with its line feed.
   * They start the buffer that is returned, which is empty at the end of the file, and which has a
   * larger array if one line needs that. The caller counts the lines and checks their length.
   */
  ByteBuffer nextBlock(byte[] array) throws IOException {
    int length = end - position;
    byte[] block = 2 * length < array.length ? array : new byte[2 * length + 2];
    System.arraycopy(buffer, position, block, 0, length);
    position = 0;
    end = 0;
    while (true) {
      length += in.readNBytes(block, length, block.length - 1 - length);
      int cut = length;
      while (cut > 0 && block[cut - 1] != '\n') {
        cut--;
      }
      if (length < block.length - 1 || length - cut > LINE_BYTES) {
        if (cut < length) {
          block[length++] = '\n';
        }
        return ByteBuffer.wrap(block, 0, length);
      }
      if (cut > 0) {
        end = length - cut;
        buffer = end <= buffer.length ? buffer : new byte[end];
        System.arraycopy(block, cut, buffer, 0, end);
        return ByteBuffer.wrap(block, 0, cut);
      }
      block = Arrays.copyOf(block, 2 * block.length);
    }
  }

  /** All the text, for a parser that finds its own lines. No line may have been looked at. */
  Reader text() {
    InputStream peeked = new ByteArrayInputStream(buffer, position, end - position);
    return new InputStreamReader(new SequenceInputStream(peeked, in), UTF_8);
  }
}
