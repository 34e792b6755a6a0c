package org.pathmark.harness.output.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Writes files so that a failure names its file, which Java's own for a full disk does not. */
public final class OutputFiles {
  /** Writes one file. */
  @FunctionalInterface
  public interface Writing {
    void to(Path file) throws IOException;
  }

  private OutputFiles() {}

  /** Writes a text as UTF-8, and makes the file's folder if need be. */
  public static void write(Path file, String text) throws IOException {
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    write(file, target -> Files.writeString(target, text));
  }

  /** Lets other code write the file. */
  public static void write(Path file, Writing writing) throws IOException {
    try {
      writing.to(file);
    } catch (IOException failure) {
      throw named(file, failure);
    } catch (UncheckedIOException failure) {
      throw named(file, Objects.requireNonNull(failure.getCause()));
    }
  }

  private static IOException named(Path file, IOException failure) {
    String cause = String.valueOf(failure.getMessage());
    return failure instanceof FileSystemException || cause.startsWith("cannot write ")
        ? failure
        : new IOException("cannot write " + file + ": " + cause, failure);
  }
}
