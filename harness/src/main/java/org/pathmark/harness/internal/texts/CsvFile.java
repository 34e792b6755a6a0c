package org.pathmark.harness.internal.texts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;

/**
 * A user's table under a header, which is read from its file each time. Its separator is the comma,
 * tab, bar or semicolon that its header has most of.
 */
public record CsvFile(Path path, char separator, List<String> header) {
  /** Takes a row, in which an empty field without quotation marks is null. */
  @FunctionalInterface
  public interface RowHandler {
    void accept(long line, List<@Nullable String> fields);
  }

  /** Reads the header. */
  public static CsvFile of(Path path) {
    try (BufferedReader in = UserFiles.open(path)) {
      String line = in.readLine();
      if (line == null || line.isBlank()) {
        throw InputException.at(path.toString(), 1, "expected a header that names the columns");
      }
      String bare = line.replaceAll("\"[^\"]*\"", "");
      char separator =
          Collections.max(
              List.of(',', '\t', '|', ';'),
              Comparator.comparingLong(mark -> bare.chars().filter(c -> c == mark).count()));
      try (CSVParser parser = CSVParser.parse(line, format(separator))) {
        return new CsvFile(
            path,
            separator,
            parser.iterator().next().stream()
                .map(name -> requireNonNullElse(name, "").strip())
                .toList());
      }
    } catch (IOException failure) {
      throw UserFiles.unreadable(path, failure);
    } catch (UncheckedIOException failure) {
      throw UserFiles.unreadable(path, requireNonNull(failure.getCause()));
    }
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setQuoteMode(QuoteMode.ALL_NON_NULL)
        .get();
  }

  /** Gives each row after the header. A blank line is none. */
  public void forEachRow(RowHandler rows) {
    try (BufferedReader in = UserFiles.open(path);
        CSVParser parser = CSVParser.parse(in, format(separator))) {
      long line = 1;
      for (CSVRecord row : parser) {
        boolean blank = row.size() == 1 && row.get(0) == null;
        if (line > 1 && !blank) {
          if (row.size() != header.size()) {
            throw error(
                line,
                "expected " + header.size() + " fields as in the header, but found " + row.size());
          }
          rows.accept(line, Arrays.asList(row.values()));
        }
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException failure) {
      throw UserFiles.unreadable(path, failure);
    } catch (UncheckedIOException failure) {
      throw UserFiles.unreadable(path, requireNonNull(failure.getCause()));
    }
  }

  InputException error(long line, String cause) {
    return InputException.at(path.toString(), line, cause);
  }
}
