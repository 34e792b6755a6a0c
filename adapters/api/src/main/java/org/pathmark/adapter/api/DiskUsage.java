package org.pathmark.adapter.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Measures a store for {@link LoadReport#bytesOnDisk}. */
public final class DiskUsage {
  private DiskUsage() {}

  /** The length of a file, or of all files under a folder, unless they cannot be listed. */
  public static OptionalLong of(Path store) {
    try (Stream<Path> files = Files.walk(store)) {
      return OptionalLong.of(
          files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum());
    } catch (IOException | UncheckedIOException e) {
      return OptionalLong.empty();
    }
  }
}
