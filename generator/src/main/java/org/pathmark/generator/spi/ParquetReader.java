package org.pathmark.generator.spi;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads Parquet files, for which the generator has no library. The SQL adapter provides one. */
public interface ParquetReader {
  /**
   * Opens a file before its first row.
   *
   * @throws IOException if the file is at fault. A fault of the machine is unchecked
   */
  Rows open(Path file) throws IOException;

  /** The rows of a file, in their order. One thread uses them. */
  interface Rows extends Closeable {
    /** The names of the columns. */
    List<String> names();

    /** Moves to the next row, and says whether there is one. */
    boolean next() throws IOException;

    /** The row's value in a column, counted from 0, as text. A null is empty. */
    String text(int column) throws IOException;
  }
}
