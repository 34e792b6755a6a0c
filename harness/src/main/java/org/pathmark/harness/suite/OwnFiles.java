package org.pathmark.harness.suite;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;

/**
 * What a user brings beside graphs and files of queries.
 *
 * @param texts the folder of their own texts
 * @param params the values of parameters, for each query that has no file of its own
 * @param properties tables of nodes
 * @param allowSetUp whether a set-up may change more on a user's server than Pathmark's own schema
 */
public record OwnFiles(
    @Nullable Path texts, @Nullable Path params, List<Path> properties, boolean allowSetUp) {
  /** None of these. */
  public static final OwnFiles NONE = new OwnFiles(null, null, List.of(), false);

  public OwnFiles {
    properties = List.copyOf(properties);
    if (texts == null && !properties.isEmpty()) {
      throw new InputException(
          "only your own texts can read --properties; name their folder with --texts");
    }
  }
}
