// A pruning breadth-first expansion under DISTINCT, then one step. Cypher Manual 5, "Operators in detail".
MATCH (:Node {id: ${emacs}})-[:depends|recommends*0..]->(p)
WITH DISTINCT p
MATCH (p)-[:maintainer]->(m)
RETURN count(DISTINCT m) AS count
