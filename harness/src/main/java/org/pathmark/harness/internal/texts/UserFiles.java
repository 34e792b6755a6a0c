package org.pathmark.harness.internal.texts;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.pathmark.generator.InputException;

/** Reads the user's text files. */
final class UserFiles {
  private UserFiles() {}

  static String read(Path file) {
    try {
      String text = Files.readString(file);
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (IOException failure) {
      throw unreadable(file, failure);
    }
  }

  /** A reader that has passed any byte order mark. */
  static BufferedReader open(Path file) throws IOException {
    BufferedReader in = Files.newBufferedReader(file);
    try {
      in.mark(1);
      if (in.read() != '\uFEFF') {
        in.reset();
      }
      return in;
    } catch (IOException failure) {
      in.close();
      throw failure;
    }
  }

  static InputException unreadable(Path file, IOException failure) {
    String cause = "cannot be read: " + failure.getMessage();
    if (failure instanceof CharacterCodingException) {
      cause = "this is not text in UTF-8";
    } else if (failure instanceof NoSuchFileException) {
      cause = "no such file or folder";
    }
    return new InputException(file + ": " + cause, failure);
  }

  static String name(Path file) {
    return String.valueOf(file.toAbsolutePath().normalize().getFileName());
  }
}
