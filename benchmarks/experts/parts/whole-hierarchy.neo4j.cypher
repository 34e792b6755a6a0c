// One pruning breadth-first expansion over both types. Cypher Manual 5, "Operators in detail".
MATCH (:Node {id: 7})<-[:suppliedBy|partOf*0..]-(x)
RETURN count(DISTINCT x) AS count
