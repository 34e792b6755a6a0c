package org.pathmark.adapter.api;

/** How a translator writes a query's constants. */
public final class Constants {
  private Constants() {}

  /** Whether a node's name is a long as Java prints it, and so is written as a number. */
  public static boolean isNumber(String node) {
    try {
      return Long.toString(Long.parseLong(node)).equals(node);
    } catch (NumberFormatException e) {
      return false;
    }
  }
}
