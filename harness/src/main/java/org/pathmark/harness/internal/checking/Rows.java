package org.pathmark.harness.internal.checking;

import java.io.IOException;
import java.util.function.Consumer;

/** A bag of rows that is too large to hold, but can be read again and again. */
@FunctionalInterface
interface Rows {
  /** Gives each row, in an array that may be used again, and tells whether these were all. */
  boolean forEach(Consumer<long[]> rows) throws IOException;
}
