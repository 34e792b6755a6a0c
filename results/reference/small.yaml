# Strict queries without starts on a small social network, in both styles.
# Spark is left out, because on a graph of this size its time is that of scheduling jobs.
scenarios: [lsn]
sizes: [2K]
selectivity: strict
per-class: 2
style: both
timeout: 2s
cold: reconnect
engines: [postgres, duckdb, neo4j, kuzu, fuseki, rdf4j, virtuoso, vlog, clingo, tinkergraph]
