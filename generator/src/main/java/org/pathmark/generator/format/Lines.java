package org.pathmark.generator.format;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbered lines of bounded length. Those that were looked ahead at are read again. */
final class Lines {
  record Line(Place place, String text) {}

  private final Reader in;
  private final String file;
  private final char[] buffer = new char[1 << 16];
  private final Deque<Line> ahead = new ArrayDeque<>();
  private int position;
  private int end;
  private long number;

  Lines(Reader in, String file) {
    this.in = in;
    this.file = file;
  }

  String file() {
    return file;
  }

  @Nullable Line next() throws IOException {
    return ahead.isEmpty() ? read() : ahead.remove();
  }

  /** The next lines, up to that number, which stay unread. */
  List<Line> peek(int count) throws IOException {
    long characters = 0;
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

  private @Nullable Line read() throws IOException {
    Place place = new Place(file, ++number);
    String text = "";
    while (true) {
      if (position == end) {
        position = 0;
        end = Math.max(0, in.read(buffer));
        if (end == 0) {
          return text.isEmpty() ? null : new Line(place, text);
        }
      }
      int start = position;
      while (position < end && buffer[position] != '\n') {
        position++;
      }
      text = text.concat(new String(buffer, start, position - start));
      place.limit(text.length(), Limits.LINE_LENGTH, "characters in a line");
      if (position < end) {
        position++;
        return new Line(place, text);
      }
    }
  }

  /** All the unread text, for a parser that finds its own lines. */
  Reader rest() throws IOException {
    StringBuilder text = new StringBuilder();
    ahead.forEach(line -> text.append(line.text()).append('\n'));
    text.append(buffer, position, end - position);
    PushbackReader rest = new PushbackReader(in, text.length() + 1);
    rest.unread(text.toString().toCharArray());
    return rest;
  }
}
