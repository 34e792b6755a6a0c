// A breadth-first search in reduce, as no pattern has an optional step inside a quantifier. Cypher Manual 5, "COLLECT subqueries".
MATCH (start:Node {id: ${gnome}})
RETURN size(reduce(s = {seen: [], frontier: [start]}, round IN range(1, 100) |
  CASE WHEN size(s.frontier) = 0 THEN s ELSE [found IN [COLLECT {
    UNWIND COLLECT { UNWIND s.frontier AS p MATCH (p)-[:depends]->(d) RETURN DISTINCT d } AS d
    UNWIND [d] + [(d)<-[:provides]-(provider) | provider] AS needed
    WITH needed WHERE NOT needed IN s.seen
    RETURN DISTINCT needed
  }] | {seen: s.seen + found, frontier: found}][0] END).seen) AS count
