package org.pathmark.generator.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.Optional;

/** Spells any name with the letters and digits that every engine takes, and reads it back. */
public final class NameEscapes {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private NameEscapes() {}

  /** The name that was escaped to this text, if any name is. */
  public static Optional<String> unescape(String text, char mark) {
    if (text.indexOf(mark) < 0) {
      return Optional.of(text);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int i = 0;
    while (i < text.length()) {
      boolean escaped =
          text.charAt(i) == mark
              && i + 2 < text.length()
              && HexFormat.isHexDigit(text.charAt(i + 1))
              && HexFormat.isHexDigit(text.charAt(i + 2));
      bytes.write(escaped ? HexFormat.fromHexDigits(text, i + 1, i + 3) : text.charAt(i));
      i += escaped ? 3 : 1;
    }
    return Optional.of(bytes.toString(UTF_8)).filter(name -> escape(name, mark).equals(text));
  }

  /** Keeps ASCII letters and digits, and writes every other byte as the mark and two hex digits. */
  public static String escape(String name, char mark) {
    StringBuilder escaped = new StringBuilder(name.length());
    for (byte b : name.getBytes(UTF_8)) {
      if (b > 0 && Character.isLetterOrDigit(b)) {
        escaped.append((char) b);
      } else {
        HEX.toHexDigits(escaped.append(mark), b);
      }
    }
    return escaped.toString();
  }
}
