# A social network, after the LDBC Social Network Benchmark.
# docs/scenarios.md says where it differs from its model.
name: lsn
sizes: [2K, 4K, 8K, 16K]

types:
  person: 12%
  forum: 10%
  post: 25%
  comment: 40%
  tag: 6%
  city: 3%
  university: 2%
  company: 2%
  country: {fixed: 111}
  continent: {fixed: 6}
  tagClass: {fixed: 71}
  language: {fixed: 20}
  browser: {fixed: 5}

predicates:
  - knows
  - isLocatedIn
  - studyAt
  - workAt
  - hasInterest
  - likes
  - speaks
  - browserUsed
  - hasModerator
  - hasMember
  - containerOf
  - hasTag
  - hasCreator
  - language
  - replyOf
  - isPartOf
  - hasType
  - isSubclassOf

constraints:
  - source: person
    predicate: knows
    target: person
    out: {zipfian: {exponent: 2.5}}
    in: {zipfian: {exponent: 2.5}}
  - source: person
    predicate: isLocatedIn
    target: city
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: person
    predicate: studyAt
    target: university
    out: {uniform: {min: 0, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: person
    predicate: workAt
    target: company
    out: {uniform: {min: 0, max: 4}}
    in: {zipfian: {exponent: 2.5}}
  - source: person
    predicate: hasInterest
    target: tag
    out: {gaussian: {mean: 4, deviation: 2}}
    in: {zipfian: {exponent: 2.5}}
  - source: person
    predicate: likes
    target: post
    out: {zipfian: {exponent: 2.5}}
  - source: person
    predicate: likes
    target: comment
    out: {zipfian: {exponent: 2.5}}
  - source: person
    predicate: speaks
    target: language
    out: {uniform: {min: 1, max: 3}}
    in: {zipfian: {exponent: 2.5}}
  - source: person
    predicate: browserUsed
    target: browser
    out: {uniform: {min: 1, max: 1}}
  - source: forum
    predicate: hasModerator
    target: person
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: forum
    predicate: hasMember
    target: person
    out: {zipfian: {exponent: 2.5}}
    in: {zipfian: {exponent: 2.5}}
  - source: forum
    predicate: containerOf
    target: post
    out: {zipfian: {exponent: 2.5}}
    in: {uniform: {min: 1, max: 1}}
  - source: forum
    predicate: hasTag
    target: tag
    out: {gaussian: {mean: 3, deviation: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: post
    predicate: hasCreator
    target: person
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: post
    predicate: hasTag
    target: tag
    out: {uniform: {min: 0, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: post
    predicate: isLocatedIn
    target: country
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: post
    predicate: language
    target: language
    out: {uniform: {min: 0, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: comment
    predicate: hasCreator
    target: person
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: comment
    predicate: hasTag
    target: tag
    out: {uniform: {min: 0, max: 2}}
    in: {zipfian: {exponent: 2.5}}
  - source: comment
    predicate: isLocatedIn
    target: country
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: comment
    predicate: replyOf
    target: post
    out: {uniform: {min: 0, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: comment
    predicate: replyOf
    target: comment
    out: {uniform: {min: 0, max: 1}}
  - source: university
    predicate: isLocatedIn
    target: city
    out: {uniform: {min: 1, max: 1}}
  - source: company
    predicate: isLocatedIn
    target: country
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: city
    predicate: isPartOf
    target: country
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: country
    predicate: isPartOf
    target: continent
    out: {uniform: {min: 1, max: 1}}
  - source: tag
    predicate: hasType
    target: tagClass
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: tagClass
    predicate: isSubclassOf
    target: tagClass
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}

workloads:
  Len: {queries: 30, length: [1, 4]}
  Dis: {queries: 30, length: [1, 4], disjuncts: [2, 3]}
  Con: {queries: 30, length: [1, 3], disjuncts: [1, 2], conjuncts: [2, 3]}
  Rec: {queries: 30, length: [1, 3], disjuncts: [1, 2], conjuncts: [2, 3], recursion: 0.5}
