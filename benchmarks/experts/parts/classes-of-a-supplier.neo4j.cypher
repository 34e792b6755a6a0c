// Pruning breadth-first expansions, with DISTINCT between them. Cypher Manual 5, "Operators in detail".
MATCH (:Node {id: 98617})<-[:suppliedBy]-()-[:spareFor*0..]->(part)
WITH DISTINCT part
MATCH (part)-[:instanceOf]->(class)
WITH DISTINCT class
MATCH (class)-[:subclassOf*0..]->(y)
RETURN count(DISTINCT y) AS count
