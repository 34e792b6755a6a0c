# A first look at the default engines. On a small graph, most of a time is the cost of a request.
# The larger graph shows what changes once there is work to do.
scenarios:
  # One query of each class from each of Bib's workloads.
  - bib
  - {scenario: parts, sizes: [50K], workloads: [Deep], selectivity: strict, starts: 2, optional: true}
sizes: [2K]
per-class: 1
style: best
timeout: 2s
cold: reconnect
warm-up: 10s
