// A breadth-first search in reduce, as no pattern has an optional step inside a quantifier. Cypher Manual 5, "COLLECT subqueries".
MATCH (start:Node {id: ${libssl3}})
RETURN size(reduce(s = {seen: [], frontier: [start]}, round IN range(1, 100) |
  CASE WHEN size(s.frontier) = 0 THEN s ELSE [found IN [COLLECT {
    UNWIND s.frontier + COLLECT { UNWIND s.frontier AS p MATCH (p)-[:provides]->(v) RETURN DISTINCT v } AS name
    MATCH (name)<-[:depends]-(user) WHERE NOT user IN s.seen
    RETURN DISTINCT user
  }] | {seen: s.seen + found, frontier: found}][0] END).seen) AS count
