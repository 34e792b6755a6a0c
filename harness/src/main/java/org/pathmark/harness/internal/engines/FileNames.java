package org.pathmark.harness.internal.engines;

import java.util.HexFormat;

/** Puts the names of engines, scenarios and workloads into those of files. */
public final class FileNames {
  private FileNames() {}

  /** A name as part of a file name that every file system takes, and that no other name gives. */
  public static String of(String name) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean plain = c < 128 && (Character.isLetterOrDigit(c) || "@_-".indexOf(c) >= 0);
      safe.append(
          plain || (c == '.' && i > 0) ? String.valueOf(c) : "%" + HexFormat.of().toHexDigits(c));
    }
    return safe.toString();
  }
}
