package org.pathmark.generator.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.pathmark.generator.InputException;

/** Small text files, read and written whole. */
public final class TextFiles {
  private TextFiles() {}

  public static String read(Path file, int limit, Consumer<String> warnings) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > limit) {
        throw tooLarge(file.toString(), limit);
      }
      return read(in, file.toString(), limit, warnings);
    } catch (IOException failure) {
      throw unreadable(file.toString(), failure);
    }
  }

  public static String read(InputStream in, String file, int limit, Consumer<String> warnings)
      throws IOException {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[8192];
    try (Reader reader = new InputStreamReader(new Utf8Stream(in, file, warnings), UTF_8)) {
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        if (text.append(buffer, 0, count).length() > limit) {
          throw tooLarge(file, limit);
        }
      }
    }
    return text.toString();
  }

  /** What a folder holds, in name order. */
  public static List<Path> entries(Path folder) {
    try (Stream<Path> listing = Files.list(folder)) {
      return listing.sorted().toList();
    } catch (IOException failure) {
      throw unreadable(folder.toString(), failure);
    }
  }

  private static InputException tooLarge(String file, int limit) {
    return new InputException(file + ": too large: the limit is " + (limit >> 20) + " MiB");
  }

  public static InputException unreadable(String file, IOException failure) {
    String cause = "cannot be read: " + failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      cause = "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      cause = "permission denied";
    }
    return new InputException(file + ": " + cause, failure);
  }

  /**
   * Writes UTF-8, gzipped by extension. A failure leaves an earlier file of that name as it was.
   */
  public static void write(Path file, String text) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder, not a file");
    }
    try {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
          && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        // A link, a pipe or a device must be written to, not replaced.
        writeInPlace(file, text, isGzip(file));
        return;
      }
      Path folder = file.toAbsolutePath().resolveSibling("");
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path partial = folder.resolve("." + file.getFileName() + ".partial");
      try {
        writeInPlace(partial, text, isGzip(file));
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void writeInPlace(Path file, String text, boolean gzip) throws IOException {
    try (OutputStream raw = Files.newOutputStream(file);
        OutputStream out = gzip ? new GZIPOutputStream(raw) : raw) {
      out.write(text.getBytes(UTF_8));
    }
  }

  private static boolean isGzip(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
  }

  private static String unpackedName(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = Math.max(0, name.lastIndexOf('.'));
    return Unpacking.SUFFIXES.contains(name.substring(dot).toLowerCase(Locale.ROOT))
        ? name.substring(0, dot)
        : name;
  }

  /** The extension in lower case, without its dot and without that of a compression. */
  public static String extension(Path file) {
    String name = unpackedName(file);
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  public static String stem(Path file) {
    String name = unpackedName(file);
    int dot = name.lastIndexOf('.');
    return dot <= 0 ? name : name.substring(0, dot);
  }

  /** Whether the text is XML. No configuration in YAML and no query starts with a bracket. */
  public static boolean isXml(String text) {
    return Words.trim(text).startsWith("<");
  }
}
