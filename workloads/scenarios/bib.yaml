# A bibliography: the motivating example of the gMark paper (Fig. 2).
name: bib
sizes: [2K, 4K, 8K, 16K]

types:
  researcher: 50%
  paper: 30%
  journal: 10%
  conference: 10%
  city: {fixed: 100}

predicates:
  authors: 50%
  publishedIn: 30%
  heldIn: 10%
  extendedTo: 10%

constraints:
  - source: researcher
    predicate: authors
    target: paper
    out: {zipfian: {exponent: 2.5}}
    in: {gaussian: {mean: 3, deviation: 1}}
  - source: paper
    predicate: publishedIn
    target: conference
    out: {uniform: {min: 1, max: 1}}
    in: {gaussian: {mean: 3, deviation: 1}}
  - source: paper
    predicate: extendedTo
    target: journal
    out: {uniform: {min: 0, max: 1}}
    in: {gaussian: {mean: 1.5, deviation: 0.5}}
  - source: conference
    predicate: heldIn
    target: city
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}

# Unless it says otherwise, a workload has binary chain queries of one rule, one conjunct and one
# disjunct, no star, and equally many in each class.
workloads:
  Len: {queries: 30, length: [1, 6]}
  Dis: {queries: 30, length: [1, 6], disjuncts: [2, 3]}
  Con: {queries: 30, length: [1, 3], disjuncts: [1, 2], conjuncts: [2, 3]}
  Rec: {queries: 30, length: [1, 3], disjuncts: [1, 2], conjuncts: [2, 3], recursion: 0.5}
