package org.pathmark.harness.internal.engines;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.commons.io.file.PathUtils;

/**
 * The temporary folders of one command. They are named after a file that the command keeps locked.
 * The system drops a lock when its holder dies, so a later command can tell what a killed one left.
 */
final class Scratch implements AutoCloseable {
  private static final String PREFIX = "pathmark-";
  private static final String LOCK = ".lock";

  /** Closing a second channel on a lock file would drop the lock that this process holds. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
  private final Path lockFile =
      parent.resolve(PREFIX + UUID.randomUUID().toString().substring(24) + LOCK);
  private final FileChannel lock;
  private final Consumer<String> progress;

  /** Also removes the folders of this user's commands that were killed. */
  Scratch(Consumer<String> progress) throws IOException {
    this.progress = progress;
    HELD.add(lockFile);
    lock = FileChannel.open(lockFile, CREATE_NEW, WRITE);
    lock.lock();
    UserPrincipal user = Files.getOwner(lockFile);
    synchronized (HELD) {
      try (DirectoryStream<Path> locks = Files.newDirectoryStream(parent, PREFIX + "*" + LOCK)) {
        locks.forEach(other -> removeIfAbandoned(other, user));
      }
    }
  }

  private void removeIfAbandoned(Path other, UserPrincipal user) {
    try {
      if (HELD.contains(other)
          || !Files.isRegularFile(other, NOFOLLOW_LINKS)
          || !Files.getOwner(other, NOFOLLOW_LINKS).equals(user)) {
        return;
      }
      try (FileChannel channel = FileChannel.open(other, WRITE, NOFOLLOW_LINKS);
          DirectoryStream<Path> left =
              Files.newDirectoryStream(
                  parent, path -> String.valueOf(path.getFileName()).startsWith(prefix(other)))) {
        if (channel.tryLock() != null) {
          left.forEach(this::remove);
          Files.delete(other);
        }
      }
    } catch (IOException ignored) {
      // Its command has just ended, or another is removing it.
    }
  }

  private static String prefix(Path lockFile) {
    return String.valueOf(lockFile.getFileName()).replace(LOCK, "-");
  }

  Path create() throws IOException {
    return Files.createTempDirectory(parent, prefix(lockFile));
  }

  void remove(Path folder) {
    try {
      PathUtils.deleteDirectory(folder);
    } catch (IOException | UncheckedIOException failure) {
      if (Files.exists(folder, NOFOLLOW_LINKS)) {
        progress.accept("warning: could not remove " + folder + ": " + failure.getMessage());
      }
    }
  }

  /** A folder that has not been removed by now stays for the user. */
  @Override
  public void close() {
    try (lock) {
      Files.deleteIfExists(lockFile);
    } catch (IOException ignored) {
      // The next command removes the file.
    }
    HELD.remove(lockFile);
  }
}
