// One step and a pruning breadth-first expansion, in one pattern. Cypher Manual 5, "Operators in detail".
MATCH (:Node {id: 6710})-[:likes]->()-[:replyOf*0..]->(y)
RETURN count(DISTINCT y) AS count
