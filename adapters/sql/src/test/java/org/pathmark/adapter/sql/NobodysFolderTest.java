package org.pathmark.adapter.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NobodysFolderTest {
  /** Only its owner can enter it, so nobody needs a folder elsewhere. */
  @TempDir Path closed;

  @TempDir Path temporary;

  @Test
  void aFolderOutsideGoesOnceItsEnginesHas() throws IOException {
    Path killed = Files.createDirectory(closed.resolve("killed"));
    Path running = Files.createDirectory(closed.resolve("running"));
    Path left = new NobodysFolder(killed, temporary).path();
    try (var used = new NobodysFolder(running, temporary)) {
      assertThat(left).startsWith(temporary).exists();
      Files.delete(killed);
      new NobodysFolder(running, temporary).close();
      assertThat(left).doesNotExist();
      assertThat(used.path()).exists();
    }
    assertThat(temporary).isEmptyDirectory();
    assertThat(running).exists();
  }
}
