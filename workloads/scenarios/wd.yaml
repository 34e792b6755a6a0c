# A shop and its users, after the default schema of WatDiv. It is by far the densest scenario.
# docs/scenarios.md says where it differs from its model.
name: wd
sizes: [2K, 4K, 8K, 16K]

types:
  user: 19%
  product: 6%
  offer: 17%
  purchase: 28%
  review: 28%
  retailer: 1%
  website: 1%
  genre: {fixed: 21}
  subGenre: {fixed: 145}
  topic: {fixed: 250}
  city: {fixed: 240}
  country: {fixed: 25}
  language: {fixed: 35}
  role: {fixed: 3}
  ageGroup: {fixed: 9}
  gender: {fixed: 2}

predicates:
  - friendOf
  - follows
  - likes
  - subscribes
  - makesPurchase
  - location
  - nationality
  - age
  - gender
  - type
  - homepage
  - hasGenre
  - tag
  - language
  - hasReview
  - author
  - actor
  - reviewer
  - purchaseFor
  - offers
  - contactPoint
  - employee
  - includes
  - eligibleRegion
  - parentCountry

constraints:
  - source: user
    predicate: friendOf
    target: user
    out: {gaussian: {mean: 225, deviation: 25}}
  - source: user
    predicate: follows
    target: user
    out: {zipfian: {exponent: 2.5}}
  - source: user
    predicate: likes
    target: product
    out: {zipfian: {exponent: 2.5}}
  - source: user
    predicate: subscribes
    target: website
    out: {gaussian: {mean: 15, deviation: 5}}
  - source: user
    predicate: makesPurchase
    target: purchase
    in: {uniform: {min: 1, max: 1}}
  - source: user
    predicate: location
    target: city
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: user
    predicate: nationality
    target: country
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: user
    predicate: age
    target: ageGroup
    out: {uniform: {min: 1, max: 1}}
  - source: user
    predicate: gender
    target: gender
    out: {uniform: {min: 1, max: 1}}
  - source: user
    predicate: type
    target: role
    out: {uniform: {min: 1, max: 3}}
  - source: user
    predicate: homepage
    target: website
    out: {uniform: {min: 0, max: 1}}
  - source: product
    predicate: hasGenre
    target: subGenre
    out: {gaussian: {mean: 3, deviation: 1}}
  - source: product
    predicate: tag
    target: topic
    out: {uniform: {min: 20, max: 20}}
  - source: product
    predicate: homepage
    target: website
    out: {uniform: {min: 1, max: 1}}
  - source: product
    predicate: language
    target: language
    out: {uniform: {min: 0, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: product
    predicate: hasReview
    target: review
    in: {uniform: {min: 1, max: 1}}
  - source: product
    predicate: author
    target: user
    out: {gaussian: {mean: 1, deviation: 2}}
  - source: product
    predicate: actor
    target: user
    out: {gaussian: {mean: 4, deviation: 8}}
  - source: review
    predicate: reviewer
    target: user
    out: {uniform: {min: 1, max: 1}}
  - source: purchase
    predicate: purchaseFor
    target: product
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: retailer
    predicate: offers
    target: offer
    out: {zipfian: {exponent: 2.5}}
    in: {uniform: {min: 1, max: 1}}
  - source: retailer
    predicate: contactPoint
    target: user
    out: {uniform: {min: 1, max: 1}}
  - source: retailer
    predicate: employee
    target: user
    out: {gaussian: {mean: 10, deviation: 5}}
  - source: offer
    predicate: includes
    target: product
    out: {uniform: {min: 1, max: 1}}
  - source: offer
    predicate: eligibleRegion
    target: country
    out: {zipfian: {exponent: 2.5}}
  - source: website
    predicate: language
    target: language
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}
  - source: subGenre
    predicate: type
    target: genre
    out: {uniform: {min: 1, max: 1}}
  - source: subGenre
    predicate: tag
    target: topic
    out: {uniform: {min: 6, max: 6}}
  - source: city
    predicate: parentCountry
    target: country
    out: {uniform: {min: 1, max: 1}}
    in: {zipfian: {exponent: 2.5}}

workloads:
  Len: {queries: 30, length: [1, 4]}
  Dis: {queries: 30, length: [1, 4], disjuncts: [2, 3]}
  Con: {queries: 30, length: [1, 3], disjuncts: [1, 2], conjuncts: [2, 3]}
  Rec: {queries: 30, length: [1, 3], disjuncts: [1, 2], conjuncts: [2, 3], recursion: 0.5}
