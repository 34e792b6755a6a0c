package org.pathmark.generator.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.pathmark.generator.InputException;

/**
 * The one place where bytes become text. It unpacks gzip, follows a byte-order mark or an XML
 * declaration, knows UTF-16 by its zero bytes, and reads what is not UTF-8 as Windows-1252 with a
 * warning. Every line end becomes a line feed. It reads once, so a pipe will do.
 */
final class DecodingReader extends Reader {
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
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);
  private CharsetDecoder decoder;
  private boolean mayBeLegacy;
  private boolean ended;
  private boolean started;
  private boolean afterReturn;
  private boolean decomposed;
  private long line = 1;

  DecodingReader(InputStream source, String file, Consumer<String> warnings) throws IOException {
    PushbackInputStream peek = new PushbackInputStream(source, 2);
    byte[] magic = peek.readNBytes(2);
    peek.unread(magic);
    boolean gzip = magic.length == 2 && magic[0] == 0x1F && magic[1] == (byte) 0x8B;
    this.in = gzip ? new GZIPInputStream(peek, BUFFER) : peek;
    this.file = file;
    this.warnings = warnings;
    byte[] head = in.readNBytes(HEAD);
    bytes.put(head).flip();
    Charset charset = detect(new String(head, ISO_8859_1), file);
    decoder = charset.newDecoder();
    mayBeLegacy = charset.equals(UTF_8);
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
    if (head.startsWith("PK\3\4") || head.startsWith("PAR1\25") || head.startsWith("\3757zXZ")) {
      throw new InputException(
          file + ": this is an archive, a workbook or a Parquet file; give text, gzipped or not");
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
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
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
    chars.position(0).limit(kept);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
