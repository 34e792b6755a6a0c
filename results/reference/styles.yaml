# The queries of the scale suite at one size and from one start each, in both styles.
# clingo would read the graph anew for each query, and Spark's time is that of scheduling jobs.
scenarios:
  - parts
  - {scenario: forms, workloads: [Log, Star, Cycle, Union]}
sizes: [100K]
selectivity: strict
per-class: 2
starts: 1
style: both
timeout: 2s
cold: reconnect
warm-up: 45s
engines: [postgres, duckdb, neo4j, kuzu, fuseki, rdf4j, virtuoso, vlog, tinkergraph]
