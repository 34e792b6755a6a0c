package org.pathmark.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * A command that generates files, as a line of {@code commands.txt}. A word that starts with {@code
 * in/} names a file of the folder {@code inputs}, and one with {@code out/} a file to write.
 */
record GeneratingCommand(String command) {
  /** Runs a build of Pathmark and returns its standard output. It throws if the command fails. */
  interface Program {
    String run(List<String> arguments) throws IOException;
  }

  /**
   * Runs the command, and digests its standard output with the names and the bytes of its files.
   *
   * @param out an empty folder
   */
  String digest(Program program, Path inputs, Path out) throws IOException {
    String printed =
        program.run(
            Arrays.stream(command.split(" +"))
                .map(word -> resolve(resolve(word, "in/", inputs), "out/", out))
                .toList());
    MessageDigest digest = sha256();
    digest.update(printed.getBytes(UTF_8));
    for (String name : filesIn(out)) {
      digest.update(("\0" + name + "\0").getBytes(UTF_8));
      // What is promised of a compressed file is its content, since zlib's output may change.
      try (InputStream stored = Files.newInputStream(out.resolve(name));
          InputStream content = name.endsWith(".gz") ? new GZIPInputStream(stored) : stored) {
        content.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      }
    }
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }

  private static String resolve(String word, String prefix, Path folder) {
    return word.startsWith(prefix)
        ? folder.resolve(word.substring(prefix.length())).toString()
        : word;
  }

  private static List<String> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString().replace('\\', '/'))
          .sorted()
          .toList();
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError("every JDK has SHA-256", impossible);
    }
  }
}
