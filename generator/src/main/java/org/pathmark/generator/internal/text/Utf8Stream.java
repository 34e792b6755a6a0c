package org.pathmark.generator.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathmark.generator.InputException;

/**
 * The one place where bytes become text, which it gives as valid UTF-8. It unpacks what is
 * compressed, follows a byte-order mark or an XML declaration, knows UTF-16 by its zero bytes, and
 * reads what is not UTF-8 as Windows-1252 with a warning. Every line end becomes a line feed. It
 * reads once, so a pipe will do.
 */
public final class Utf8Stream extends InputStream {
  private static final int BUFFER = 1 << 16;
  private static final int HEAD = 256;
  private static final int FIRST_ACCENT = 0x300;
  private static final int LAST_ACCENT = 0x36F;
  private static final Pattern DECLARED =
      Pattern.compile("^\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([^\"']+)", Pattern.CASE_INSENSITIVE);

  // Western text hardly ever has these byte pairs, so they mean a mix or another code page.
  private static final Pattern UTF_8_LETTER =
      Pattern.compile("[\\xC2-\\xC5\\xD0\\xD1][\\x80-\\xBF]|[\\xE2-\\xEF][\\x80-\\xBF]{2}");

  private final InputStream in;
  private final String file;
  private final Consumer<String> warnings;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER);
  private final boolean keepsAscii;
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private CharsetDecoder decoder;
  private boolean mayBeLegacy;
  private boolean ended;
  private boolean started;
  private boolean afterReturn;
  private boolean decomposed;
  private long line = 1;

  public Utf8Stream(InputStream source, String file, Consumer<String> warnings) throws IOException {
    this.in = Unpacking.open(source, file);
    this.file = file;
    this.warnings = warnings;
    byte[] first = in.readNBytes(UnreadFormats.HEAD);
    bytes.put(first).flip();
    String head = new String(first, ISO_8859_1);
    UnreadFormats.refuseBinary(file, head);
    Charset charset = detect(head.substring(0, Math.min(HEAD, head.length())), file);
    decoder = charset.newDecoder();
    mayBeLegacy = charset.equals(UTF_8);
    keepsAscii = mayBeLegacy;
  }

  private static Charset detect(String head, String file) {
    if (head.startsWith("\377\376\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (head.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32BE");
    }
    if (head.startsWith("\377\376")) {
      return UTF_16LE;
    }
    if (head.startsWith("\376\377")) {
      return UTF_16BE;
    }
    int zero = head.indexOf('\0');
    if (zero >= 0 && head.chars().filter(c -> c == 0).count() * 4 > head.length()) {
      return zero % 2 == 0 ? UTF_16BE : UTF_16LE;
    }
    Matcher declared = DECLARED.matcher(head);
    if (!declared.find()) {
      return UTF_8;
    }
    try {
      Charset charset = Charset.forName(declared.group(1));
      // The declaration was legible as ASCII, so a claim of UTF-16 is left over from another save.
      return charset.name().startsWith("UTF-") || charset.name().equals("US-ASCII")
          ? UTF_8
          : charset;
    } catch (IllegalArgumentException unknown) {
      throw InputException.at(file, 1, "unknown encoding " + Words.show(declared.group(1)));
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    while (!ready.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decode();
    }
    int count = Math.min(length, ready.remaining());
    ready.get(target, offset, count);
    return count;
  }

  private void decode() throws IOException {
    if (!ended) {
      bytes.compact();
      int wanted = bytes.remaining();
      int count = in.readNBytes(bytes.array(), bytes.position(), wanted);
      ended = count < wanted;
      bytes.position(bytes.position() + count).flip();
    }
    if (keepsAscii && !afterReturn && passPlainAscii()) {
      return;
    }
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, ended);
    normalize();
    if (!result.isError()) {
      return;
    }
    Place place = new Place(file, line);
    if (!mayBeLegacy) {
      throw place.error(
          "a byte here is not "
              + decoder.charset()
              + " like the text before it; save the file as UTF-8");
    }
    if (UTF_8_LETTER.matcher(ISO_8859_1.decode(bytes.duplicate())).find()) {
      throw place.error(
          "a byte here is not UTF-8, and what follows is not Windows-1252; save the file as UTF-8");
    }
    mayBeLegacy = false;
    decoder = Charset.forName("windows-1252").newDecoder();
    warnings.accept(
        place.warning("not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8"));
  }

  /**
   * Hands on the bytes as they are if they are ASCII without a zero or a carriage return, as those
   * of most large files are. It looks at eight at a time.
   */
  private boolean passPlainAscii() {
    if (bytes.remaining() % Long.BYTES != 0) {
      return false;
    }
    byte[] array = bytes.array();
    long unusual = 0;
    int lineFeeds = 0;
    for (int i = bytes.position(), end = bytes.limit(); i < end; i += Long.BYTES) {
      long word = Bytes.word(array, i);
      unusual |= word | Bytes.equal(word, 0) | Bytes.equal(word, '\r');
      lineFeeds += Long.bitCount(Bytes.equal(word, '\n'));
    }
    if ((unusual & Bytes.HIGH_BITS) != 0) {
      return false;
    }
    line += lineFeeds;
    started = true;
    ready = bytes.duplicate();
    bytes.position(bytes.limit());
    return true;
  }

  private void normalize() {
    char[] text = chars.array();
    int kept = 0;
    for (int i = 0, end = chars.position(); i < end; i++) {
      char c = text[i];
      boolean dropped = (c == '\n' && afterReturn) || (c == 0xFEFF && !started);
      started = true;
      afterReturn = c == '\r';
      if (c == 0) {
        throw InputException.at(file, line, "this is not text: it holds a zero byte");
      }
      if (dropped) {
        continue;
      }
      if (c == '\r' || c == '\n') {
        c = '\n';
        line++;
      } else if (c > 0x7F) {
        mayBeLegacy = false;
        if (!decomposed && c >= FIRST_ACCENT && c <= LAST_ACCENT) {
          decomposed = true;
          warnings.accept(
              new Place(file, line)
                  .warning(
                      "an accent is a character of its own here (Unicode NFD); such a name matches only one that is stored the same way"));
        }
      }
      text[kept++] = c;
    }
    ready = ByteBuffer.wrap(new String(text, 0, kept).getBytes(UTF_8));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
