// One pruning breadth-first expansion from the constant. Cypher Manual 5, "Operators in detail".
MATCH (:Node {id: 3072})<-[:knows*]-(x)
RETURN count(DISTINCT x) AS count
