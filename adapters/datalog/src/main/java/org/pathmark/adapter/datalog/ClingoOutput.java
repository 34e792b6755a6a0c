package org.pathmark.adapter.datalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathmark.adapter.api.server.RowSink;

/** Reads the atoms of the model that clingo shows, whose arguments are numbers or plain words. */
final class ClingoOutput {
  private static final Pattern COUNT = Pattern.compile("^count\\((\\d+)\\)$", Pattern.MULTILINE);
  private static final String ROW_START = DatalogWriter.ANSWER + "(";

  private ClingoOutput() {}

  /** The argument of the atom {@code count}, if there is one. */
  static Optional<BigInteger> count(InputStream output) throws IOException {
    Matcher count = COUNT.matcher(new String(output.readAllBytes(), UTF_8));
    return count.find() ? Optional.of(new BigInteger(count.group(1))) : Optional.empty();
  }

  /** Hands on each {@code answer} as it arrives, and tells how many if the model is complete. */
  static Optional<BigInteger> rows(InputStream output, RowSink rows) throws IOException {
    long count = 0;
    boolean satisfiable = false;
    StringBuilder word = new StringBuilder();
    byte[] buffer = new byte[1 << 16];
    for (int size = output.read(buffer); size >= 0; size = output.read(buffer)) {
      for (int i = 0; i < size; i++) {
        if (buffer[i] != ' ' && buffer[i] != '\n') {
          word.append((char) buffer[i]);
          continue;
        }
        String atom = word.toString();
        word.setLength(0);
        satisfiable |= atom.equals("SATISFIABLE");
        if (atom.startsWith(ROW_START)) {
          for (String value :
              atom.substring(ROW_START.length(), atom.length() - 1).split(",", -1)) {
            DatalogTerms.give(value, rows);
          }
          rows.endRow();
          count++;
        }
      }
    }
    // A setting may have chosen another format, in which no row would have been seen.
    return satisfiable ? Optional.of(BigInteger.valueOf(count)) : Optional.empty();
  }
}
