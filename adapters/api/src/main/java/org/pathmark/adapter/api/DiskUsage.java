package org.pathmark.adapter.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.OptionalLong;

/** Measures a store for {@link LoadReport#bytesOnDisk}. */
public final class DiskUsage {
  private DiskUsage() {}

  /** The space that a file or folder takes, if it can be read. A sparse file's holes take none. */
  public static OptionalLong of(Path store) {
    // Java tells only a file's length.
    var du = new ProcessBuilder("du", "-sk", store.toAbsolutePath().toString());
    try (InputStream line = du.redirectError(Redirect.DISCARD).start().getInputStream()) {
      String kilobytes = new String(line.readAllBytes(), ISO_8859_1).split("\\s", 2)[0];
      return OptionalLong.of(Long.parseLong(kilobytes) * 1024);
    } catch (IOException | NumberFormatException e) {
      return OptionalLong.empty();
    }
  }
}
