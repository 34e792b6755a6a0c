package org.pathmark.adapter.spark;

import java.util.Optional;
import javax.tools.ToolProvider;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.generator.InputException;

/** Spark SQL, on {@code local[*]} or on the master that is given as its URL. */
public final class SparkProvider implements EngineProvider {
  @Override
  public String name() {
    return "spark";
  }

  @Override
  public String language() {
    return "sql";
  }

  @Override
  public Optional<String> unavailableReason() {
    return ToolProvider.getSystemJavaCompiler() == null
        ? Optional.of("this Java has no compiler for Spark's job; run Pathmark on a JDK")
        : Optional.empty();
  }

  @Override
  public boolean acceptsUrl(String url) {
    return Master.isKnown(url);
  }

  @Override
  public Engine create(EngineSettings settings) {
    Master master = settings.url().map(Master::new).orElse(Master.LOCAL);
    var options = settings.options();
    for (String key : options.keySet()) {
      if (!key.startsWith("spark.")
          && !key.equals(GraphParts.DIRECTORY)
          && !key.equals(GraphParts.PARTS)) {
        throw new InputException(
            "%s: a setting starts with 'spark.', or is %s or %s, not %s"
                .formatted(settings.name(), GraphParts.DIRECTORY, GraphParts.PARTS, key));
      }
    }
    if (!settings.version().orElse(Driver.VERSION).matches("4\\.\\d+\\.\\d+")) {
      throw new InputException(
          settings.name() + ": a version of Spark 4 is needed, such as " + Driver.VERSION);
    }
    return new SparkEngine(master, settings);
  }
}
