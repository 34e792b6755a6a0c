package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.io.Reader;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Words;

/**
 * Text for a library's parser, which would hold a statement or an element of any length in memory.
 * It ends with an error where the parser reads too far without finishing one.
 */
final class StatementText extends Reader {
  private final Reader in;
  private final String file;
  private final char[] buffer = new char[1 << 13];
  private int position;
  private int end;
  private long unfinished;
  private long line = 1;
  private long startLine = 1;

  StatementText(Lines lines) {
    this.in = lines.text();
    this.file = lines.file();
  }

  /** Notes that the parser has finished with what it has read. */
  void finished() {
    unfinished = 0;
    startLine = line;
  }

  /** Skips white space, which XML forbids before its declaration, and returns the lines in it. */
  long skipSpace() throws IOException {
    long lines = 0;
    while (hasMore() && Words.isSpace(buffer[position])) {
      lines += buffer[position++] == '\n' ? 1 : 0;
    }
    return lines;
  }

  private boolean hasMore() throws IOException {
    if (position < end) {
      return true;
    }
    position = 0;
    end = Math.max(0, in.read(buffer));
    for (int i = 0; i < end; i++) {
      line += buffer[i] == '\n' ? 1 : 0;
    }
    unfinished += end;
    if (unfinished > Limits.STATEMENT_LENGTH) {
      throw InputException.at(
          file,
          startLine,
          "too many characters in a statement or an element near here: the limit is "
              + Limits.STATEMENT_LENGTH);
    }
    return end > 0;
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? buffer[position++] : -1;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!hasMore()) {
      return -1;
    }
    int count = Math.min(length, end - position);
    System.arraycopy(buffer, position, target, offset, count);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
