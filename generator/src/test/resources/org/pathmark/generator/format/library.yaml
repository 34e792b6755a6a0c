name: library
sizes: [1K, 2000]
types:
  réader: 60%
  book: 0.4
  branch: {fixed: 12}
predicates: [borrows, keptAt]
constraints:
  - source: réader
    predicate: borrows
    target: book
    multiplicity: "+"
    out: {zipfian: {exponent: 2.5, cap: 40}}
    in: {gaussian: {mean: 1.5, deviation: 0.5}}
  - {source: book, predicate: keptAt, target: branch, out: {uniform: {min: 1, max: 1}}}
workloads:
  "0":
    queries: 6
    conjuncts: [1, 2]
    length: [1, 3]
    recursion: 0.25
    shapes: {chain: 3, star-chain: 1}
    selectivity: [constant, linear]
