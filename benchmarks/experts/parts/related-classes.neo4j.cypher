// Up to the roots of the taxonomy, which has no cycle, and one pruning expansion down from them. Cypher Manual 5, "Operators in detail".
MATCH (:Node {id: 87012})-[:subclassOf*0..]->(root)
WHERE NOT EXISTS { (root)-[:subclassOf]->() }
WITH DISTINCT root
MATCH (root)<-[:subclassOf*0..]-(y)
RETURN count(DISTINCT y) AS count
