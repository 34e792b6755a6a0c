# Strict queries from fixed starts, on deep hierarchies and on a social network.
# For more, add --nodes 10M.
scenarios:
  - parts
  - {scenario: forms, workloads: [Log, Star, Cycle, Union]}
sizes: [100K, 1M]
selectivity: strict
per-class: 2
starts: 3
style: best
timeout: 5s
cold: reconnect
warm-up: 30s
