# For `pathmark compare`. Samples from one engine process are correlated, so each query is timed
# in several rounds, each on a new process.
scenarios: [bib]
sizes: [1K]
per-class: 2
engines: [postgres]
rounds: 6
timeout: 10s
cold: reconnect
