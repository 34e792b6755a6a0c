// The rare relationship first, and the shared maintainer as a test of existence. Cypher Manual 5, "EXISTS subqueries".
MATCH (a)-[:conflicts]->(b)
WHERE EXISTS { MATCH (a)-[:maintainer]->(m) MATCH (b)-[:maintainer]->(m) }
RETURN count(*) AS count
