// A pruning breadth-first expansion from the constant, then one step. Cypher Manual 5, "Operators in detail".
MATCH (:Node {id: 21586})<-[:partOf*0..]-()<-[:spareFor]-(x)
RETURN count(DISTINCT x) AS count
