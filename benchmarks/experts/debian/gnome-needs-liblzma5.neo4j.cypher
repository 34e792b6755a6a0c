// A bidirectional shortestPath over depends alone, and a search in reduce only if that fails. Cypher Manual 5, "Operators in detail".
MATCH (start:Node {id: ${gnome}}), (goal:Node {id: ${liblzma5}})
OPTIONAL MATCH path = shortestPath((start)-[:depends*]->(goal))
RETURN CASE WHEN path IS NOT NULL THEN 1
  WHEN goal IN reduce(s = {seen: [], frontier: [start]}, round IN range(1, 100) |
    CASE WHEN size(s.frontier) = 0 OR goal IN s.frontier THEN s ELSE [found IN [COLLECT {
      UNWIND COLLECT { UNWIND s.frontier AS p MATCH (p)-[:depends]->(d) RETURN DISTINCT d } AS d
      UNWIND [d] + [(d)<-[:provides]-(provider) | provider] AS needed
      WITH needed WHERE NOT needed IN s.seen
      RETURN DISTINCT needed
    }] | {seen: s.seen + found, frontier: found}][0] END).seen THEN 1
  ELSE 0 END AS count
