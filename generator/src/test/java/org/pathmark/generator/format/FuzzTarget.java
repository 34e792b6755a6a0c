package org.pathmark.generator.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.graphfile.GraphFuzzing;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.workload.Workload;

/** Jazzer's entry point. The first byte picks the parser; only an input error may escape it. */
public final class FuzzTarget {
  static final byte CONFIGURATION = 0;
  static final byte QUERIES = 1;
  static final byte GRAPH = 2;

  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    if (data.length == 0) {
      return;
    }
    InputStream in = new ByteArrayInputStream(data, 1, data.length - 1);
    int kind = Math.floorMod(data[0], 3);
    if (kind == GRAPH) {
      accepted(() -> GraphFuzzing.read(in, data));
      return;
    }
    Optional<String> text =
        accepted(() -> TextFiles.read(in, "f", Limits.CONFIGURATION_BYTES, FuzzTarget::ignore));
    if (kind == CONFIGURATION) {
      text.flatMap(written -> accepted(() -> configuration(written)))
          .ifPresent(read -> requireSame(configuration(Configurations.yaml(read)), read));
    } else {
      text.flatMap(written -> accepted(() -> queries(written)))
          .ifPresent(read -> requireSame(queries(QueryFiles.text(read)), read));
    }
  }

  private static Configuration configuration(String text) {
    return Configurations.parse("f", "f", text, FuzzTarget::ignore);
  }

  private static Workload queries(String text) {
    return QueryFiles.parse("f", "f", text, FuzzTarget::ignore);
  }

  private static <T> Optional<T> accepted(Callable<T> parser) {
    try {
      return Optional.of(parser.call());
    } catch (InputException | IOException refused) {
      // An IOException becomes an input error where a file is opened.
      return Optional.empty();
    } catch (Exception escaped) {
      throw new AssertionError(escaped);
    }
  }

  private static void requireSame(Object again, Object read) {
    if (!again.equals(read)) {
      throw new AssertionError(read + " was written, but " + again + " read back");
    }
  }

  private static void ignore(String warning) {}
}
