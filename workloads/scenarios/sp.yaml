# A bibliography with citations, after SP2Bench and the DBLP data that it mirrors.
# docs/scenarios.md says where it differs from its model.
name: sp
sizes: [2K, 4K, 8K, 16K]

types:
  person: 55%
  inproceedings: 23.6%
  article: 20%
  journal: 0.45%
  proceedings: 0.5%
  referenceList: 0.45%
  year: {fixed: 40}
  class: {fixed: 5}

predicates:
  - creator
  - editor
  - partOf
  - journal
  - references
  - member
  - issued
  - type

constraints:
  - source: inproceedings
    predicate: creator
    target: person
    out: {gaussian: {mean: 2, deviation: 1.15}}
    in: {zipfian: {exponent: 2.7}}
  - source: article
    predicate: creator
    target: person
    out: {gaussian: {mean: 2, deviation: 1.15}}
    in: {zipfian: {exponent: 2.7}}
  - source: proceedings
    predicate: editor
    target: person
    out: {gaussian: {mean: 2.15, deviation: 1.2}}
  - source: inproceedings
    predicate: partOf
    target: proceedings
    out: {uniform: {min: 1, max: 1}}
    in: {gaussian: {mean: 45, deviation: 15}}
  - source: article
    predicate: journal
    target: journal
    out: {uniform: {min: 1, max: 1}}
    in: {gaussian: {mean: 45, deviation: 15}}
  - source: inproceedings
    predicate: references
    target: referenceList
    out: {uniform: {min: 0, max: 1}}
    in: {uniform: {min: 1, max: 1}}
  - source: referenceList
    predicate: member
    target: inproceedings
    out: {gaussian: {mean: 9, deviation: 7}}
    in: {zipfian: {exponent: 2.5}}
  - source: referenceList
    predicate: member
    target: article
    out: {gaussian: {mean: 8, deviation: 7}}
    in: {zipfian: {exponent: 2.5}}
  - source: inproceedings
    predicate: issued
    target: year
    out: {uniform: {min: 1, max: 1}}
  - source: article
    predicate: issued
    target: year
    out: {uniform: {min: 1, max: 1}}
  - source: journal
    predicate: issued
    target: year
    out: {uniform: {min: 1, max: 1}}
  - source: proceedings
    predicate: issued
    target: year
    out: {uniform: {min: 1, max: 1}}
  - source: inproceedings
    predicate: type
    target: class
    out: {uniform: {min: 1, max: 1}}
  - source: article
    predicate: type
    target: class
    out: {uniform: {min: 1, max: 1}}

workloads:
  Len: {queries: 30, length: [1, 4]}
  Dis: {queries: 30, length: [1, 4], disjuncts: [2, 3]}
  Con: {queries: 30, length: [1, 3], disjuncts: [1, 2], conjuncts: [2, 3]}
  Rec: {queries: 30, length: [1, 3], disjuncts: [1, 2], conjuncts: [2, 3], recursion: 0.5}
