package org.pathmark.adapter.sparql;

import static org.pathmark.adapter.api.Processes.LOOPBACK;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The texts of Fuseki's configuration files. */
final class FusekiFiles {
  static final String DATASET = "/pathmark";
  static final String STORE = "tdb2";

  /**
   * A request can ask only for whole seconds, and a trial of texts needs less. So there is an
   * endpoint for each of these timeouts, in milliseconds.
   */
  private static final List<Integer> SHORT_TIMEOUTS = List.of(25, 50, 100, 200, 400, 700);

  /** TDB2's own sizes of its two caches of nodes. */
  private static final long IDS_CACHED = 200_000;

  private static final long NODES_CACHED = 1_000_000;

  /** At its usual level Fuseki would log each query, within the time that we measure. */
  static final String LOGGING =
      """
      appender.console.type = Console
      appender.console.name = console
      appender.console.target = SYSTEM_ERR
      appender.console.layout.type = PatternLayout
      appender.console.layout.pattern = %d %p %c{1} %m%n
      rootLogger.level = WARN
      rootLogger.appenderRef.console.ref = console
      """;

  /**
   * A server on loopback with Jetty's own output buffer. Fuseki's is 5 MB and is allocated anew for
   * each answer, which costs up to 20 ms until the memory is reused, and more than most queries do.
   */
  private static final String JETTY =
      """
      <?xml version="1.0"?>
      <!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "configure.dtd">
      <Configure id="Server" class="org.eclipse.jetty.server.Server">
        <New id="http" class="org.eclipse.jetty.server.HttpConfiguration">
          <Set name="requestHeaderSize">524288</Set>
        </New>
        <Call name="addConnector"><Arg>
          <New class="org.eclipse.jetty.server.ServerConnector">
            <Arg><Ref refid="Server"/></Arg>
            <Arg><Array type="org.eclipse.jetty.server.ConnectionFactory"><Item>
              <New class="org.eclipse.jetty.server.HttpConnectionFactory">
                <Arg><Ref refid="http"/></Arg>
              </New>
            </Item></Array></Arg>
            <Set name="host">%s</Set>
            <Set name="port">%s</Set>
            <Set name="idleTimeout">0</Set>
          </New>
        </Arg></Call>
      </Configure>
      """;

  private FusekiFiles() {}

  static String jetty(int port) {
    return JETTY.formatted(LOOPBACK, port);
  }

  /** The dataset, with the endpoints that Fuseki gives one by default and those for timeouts. */
  static String service() {
    StringBuilder text =
        new StringBuilder(
            """
            PREFIX f: <http://jena.apache.org/fuseki#>
            PREFIX ja: <http://jena.hpl.hp.com/2005/11/Assembler#>
            PREFIX tdb2: <http://jena.apache.org/2016/tdb#>
            [] a f:Service ;
              f:name "%s" ;
              f:dataset [ a tdb2:DatasetTDB2 ; tdb2:location "%s" ] ;
              f:endpoint [ f:operation f:query ], [ f:operation f:query ; f:name "sparql" ],
                [ f:operation f:update ], [ f:operation f:update ; f:name "update" ],
                [ f:operation f:gsp-rw ], [ f:operation f:gsp-rw ; f:name "data" ]"""
                .formatted(DATASET, STORE));
    for (int millis : SHORT_TIMEOUTS) {
      text.append(",\n    [ f:operation f:query ; f:name \"within-" + millis + "\" ;")
          .append(" ja:context [ ja:cxtName \"arq:queryTimeout\" ;")
          .append(" ja:cxtValue \"" + millis + "\" ] ]");
    }
    return text + " .\n";
  }

  /** The path of the endpoint that ends a query soonest after this time. */
  static String endpoint(Duration timeout) {
    for (int millis : SHORT_TIMEOUTS) {
      if (timeout.compareTo(Duration.ofMillis(millis)) <= 0) {
        return DATASET + "/within-" + millis;
      }
    }
    return DATASET;
  }

  /** What {@code tdb2.tdbstats} would write, from which TDB2 orders triple patterns. */
  static String statistics(Map<String, Long> predicates) {
    StringBuilder text = new StringBuilder();
    text.append("(stats\n  (meta (count ")
        .append(predicates.values().stream().mapToLong(Long::longValue).sum())
        .append("))\n");
    predicates.forEach((predicate, count) -> text.append("  (" + predicate + " " + count + ")\n"));
    return text + "  (other 0))\n";
  }

  /** Each step of a path turns a node into its id and back, so both caches should hold them all. */
  static String storeParameters(long nodes) {
    return "{\"tdb.node2nodeid_cache_size\": %s, \"tdb.nodeid2node_cache_size\": %s}\n"
        .formatted(Math.max(IDS_CACHED, nodes), Math.max(NODES_CACHED, nodes));
  }
}
