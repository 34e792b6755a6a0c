package org.pathmark.adapter.sql;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_EXECUTE;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * A folder that root makes for the user nobody. It lies in the engine's own folder if nobody can
 * get there. Otherwise it lies in a temporary one, with a link to the engine's folder, and once
 * that has gone, the next such server removes it.
 */
final class NobodysFolder implements AutoCloseable {
  private static final String PREFIX = "pathmark-postgres-";
  private static final String LINK = "serves";

  private final Path path;
  private final Path outermost;

  NobodysFolder(Path engine, Path temporary) throws IOException {
    Path own = engine.toRealPath();
    boolean inside = canEnter(own.getParent());
    Path parent = own;
    if (!inside) {
      removeAbandoned(temporary);
      parent = Files.createTempDirectory(temporary, PREFIX);
      Files.createSymbolicLink(parent.resolve(LINK), own);
    }
    Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(parent);
    permissions.add(OTHERS_EXECUTE);
    Files.setPosixFilePermissions(parent, permissions);
    path = Files.createTempDirectory(parent, "nobody");
    outermost = inside ? path : parent;
  }

  Path path() {
    return path;
  }

  /** Gives the outermost folder last, so nobody can reach in while root is still at work. */
  void handOver() throws IOException {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.setAttribute(file, "unix:uid", PostgresAccount.NOBODY_ID, NOFOLLOW_LINKS);
      }
    }
  }

  @Override
  public void close() {
    FileUtils.deleteQuietly(outermost.toFile());
  }

  private static boolean canEnter(@Nullable Path folder) throws IOException {
    return folder == null
        || (Files.getPosixFilePermissions(folder).contains(OTHERS_EXECUTE)
            && canEnter(folder.getParent()));
  }

  private static void removeAbandoned(Path temporary) throws IOException {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(temporary, PREFIX + "*")) {
      for (Path folder : folders) {
        Path link = folder.resolve(LINK);
        if (Files.isSymbolicLink(link)
            && Files.notExists(link)
            && Files.getOwner(folder, NOFOLLOW_LINKS)
                .getName()
                .equals(System.getProperty("user.name"))) {
          FileUtils.deleteQuietly(folder.toFile());
        }
      }
    }
  }
}
