package org.pathmark.harness.internal.engines;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.pathmark.generator.InputException;
import org.pathmark.harness.internal.inputs.Fingerprint;

/**
 * Tells one build in an engine's home from the next, which has the same path and often the same
 * version. A run that is resumed after a rebuild is thus refused.
 */
final class BuildDigest {
  private BuildDigest() {}

  /** A hash of the programs in {@code bin}, and of the jars and libraries that an engine loads. */
  static String of(Path home) {
    MessageDigest digest = Fingerprint.digest();
    try {
      for (String folder : List.of("", "bin", "lib", "jars")) {
        for (Path file : programs(home.resolve(folder), folder.equals("bin"))) {
          digest.update((home.relativize(file) + "\n").getBytes(UTF_8));
          try (InputStream bytes = new DigestInputStream(Files.newInputStream(file), digest)) {
            bytes.transferTo(OutputStream.nullOutputStream());
          }
        }
      }
    } catch (IOException e) {
      throw new InputException("cannot read the home " + home + ": " + e, e);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static List<Path> programs(Path folder, boolean all) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(Files::isRegularFile)
          .filter(file -> all || file.toString().matches(".*\\.(jar|so|dylib)"))
          .sorted()
          .toList();
    }
  }
}
