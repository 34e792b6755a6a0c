package org.pathmark.harness.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Consumer;
import org.apache.commons.io.file.PathUtils;

/**
 * The engines' temporary data folders. Their names tell which result folder they serve, so a
 * resumed run can remove what a killed one left.
 */
final class Scratch {
  private final Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
  private final String prefix;
  private final Consumer<String> progress;

  /** The caller holds the result folder's lock, so no live run has folders of this name. */
  Scratch(Path results, Consumer<String> progress) throws IOException {
    this.progress = progress;
    byte[] hash = Fingerprint.digest().digest(results.toRealPath().toString().getBytes(UTF_8));
    prefix = "pathmark-" + HexFormat.of().formatHex(hash, 0, 8) + "-";
    try (DirectoryStream<Path> left = Files.newDirectoryStream(parent, prefix + "*")) {
      left.forEach(this::remove);
    }
  }

  Path create() throws IOException {
    return Files.createTempDirectory(parent, prefix);
  }

  void remove(Path folder) {
    try {
      PathUtils.deleteDirectory(folder);
    } catch (IOException | UncheckedIOException failure) {
      if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
        progress.accept("warning: could not remove " + folder + ": " + failure.getMessage());
      }
    }
  }
}
