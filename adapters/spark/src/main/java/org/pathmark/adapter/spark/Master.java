package org.pathmark.adapter.spark;

import java.util.regex.Pattern;
import org.pathmark.generator.InputException;

/** Where Spark's executors run. */
record Master(String url) {
  private static final Pattern KNOWN =
      Pattern.compile(
          "local(\\[(\\*|[1-9]\\d*)(, *\\d+)?])?"
              + "|local-cluster\\[[1-9]\\d*, *[1-9]\\d*, *[1-9]\\d*]"
              + "|spark://[^\\s/@]+:\\d+");

  static final Master LOCAL = new Master("local[*]");

  Master {
    if (!isKnown(url)) {
      throw new InputException(
          "a Spark master is local[*], local[THREADS], local-cluster[WORKERS,CORES,MB] or"
              + " spark://HOST:PORT, not "
              + url
              + "; for YARN or Kubernetes, generate with spark-submit (docs/spark.md)");
    }
  }

  static boolean isKnown(String url) {
    return KNOWN.matcher(url).matches();
  }

  boolean isRemote() {
    return url.startsWith("spark://");
  }

  boolean isLocalCluster() {
    return url.startsWith("local-cluster");
  }
}
