# Inferred from one graph. It holds counts and the names of labels and types, but no node's
# name and no literal. The size under 'sizes' gives that graph's nodes and edges again.
# A histogram gives the number of nodes with each degree. Beside a type, label- stands for
# edges that arrive.
#
version: 1
name: inferred
sizes: [220]

types:
  knows-source: 45.455%  # 100 nodes with knows, knows-, writtenBy-
  writtenBy-source: 36.37%  # 80 nodes with writtenBy
  borders-source: 9.091%  # 20 nodes with borders, borders-, basedIn-
  joins-target: 9.091%  # 20 nodes with joins-, basedIn

predicates:
  knows:
  writtenBy:
  joins:
  basedIn:
  borders:

constraints:
  - source: knows-source
    predicate: knows
    target: knows-source
    out: {zipfian: {exponent: 2.497}}
    in: {zipfian: {exponent: 2.497}}
  - source: writtenBy-source
    predicate: writtenBy
    target: knows-source
    out: {uniform: {min: 1, max: 1}}
    in: {histogram: {0: 37, 1: 47, 2: 15, 3: 1}}
  - source: knows-source
    predicate: joins
    target: joins-target
    out: {uniform: {min: 0, max: 1}}
    in: {histogram: {1: 2, 2: 8, 3: 8, 4: 2}}
  - source: joins-target
    predicate: basedIn
    target: borders-source
    out: {uniform: {min: 1, max: 1}}
    in: {histogram: {0: 7, 1: 8, 2: 3, 3: 2}}
  - source: borders-source
    predicate: borders
    target: borders-source
    out: {histogram: {1: 10, 2: 10}}
    in: {histogram: {0: 4, 1: 7, 2: 5, 3: 3, 4: 1}}

workloads:
  graph:
    queries: 30
    arity: 2
    rules: 1
    conjuncts: [1, 3]
    disjuncts: [1, 2]
    length: [1, 2]
    recursion: 0.25
    shapes: {chain: 3, star: 1, cycle: 1, star-chain: 1}
    selectivity: []
