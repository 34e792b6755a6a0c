package org.pathmark.generator.internal.graphfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.UnreadFormats;
import org.pathmark.generator.spi.ParquetReader;

/** A Parquet file as a table, in which the names of the columns count as line 1. */
final class ParquetTable implements Closeable {
  private final String file;
  private final ParquetReader.Rows source;

  /** The rows that were read for the sample. */
  private final List<List<String>> first = new ArrayList<>();

  private boolean ended;

  ParquetTable(Path path) throws IOException {
    file = path.toString();
    source =
        ServiceLoader.load(ParquetReader.class)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        path + ": reading Parquet needs pathmark-adapter-sql on the class path"))
            .open(path);
  }

  /** Parquet is read from its end, so it must be a plain file and no pipe. */
  static boolean isParquet(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(5), ISO_8859_1).matches(UnreadFormats.PARQUET);
    }
  }

  /** The names and the first rows, spelled as CSV. */
  TableSample sample() throws IOException {
    List<Lines.Line> lines = new ArrayList<>(List.of(line(1, source.names())));
    while (!ended && first.size() < TableSample.LINES) {
      ended = !source.next();
      if (!ended) {
        List<String> row = new ArrayList<>();
        for (int column = 0; column < source.names().size(); column++) {
          row.add(source.text(column));
        }
        first.add(row);
        lines.add(line(first.size() + 1, row));
      }
    }
    return TableSample.ofRecords(file, lines, ended);
  }

  private Lines.Line line(int number, List<String> fields) {
    return new Lines.Line(
        new Place(file, number),
        fields.stream()
            .map(field -> '"' + field.replace("\"", "\"\"") + '"')
            .collect(Collectors.joining(",")));
  }

  /** Gives the rows of the sample, and of the others only the columns that are read. */
  void readInto(RowReader rows) throws IOException {
    Columns columns = rows.layout().columns();
    int width = Math.min(columns.needed(), source.names().size());
    long line = 1;
    for (List<String> row : first) {
      rows.add(new Place(file, ++line), row);
    }
    List<String> row = new ArrayList<>();
    while (!ended && source.next()) {
      row.clear();
      for (int column = 0; column < width; column++) {
        row.add(columns.isUsed(column) ? source.text(column) : "");
      }
      rows.add(new Place(file, ++line), row);
    }
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
