// Two pruning breadth-first expansions, each run once, and a test of membership. Cypher Manual 5, "Operators in detail".
MATCH (:Node {id: ${git}})-[:depends*]->(d)
WITH collect(DISTINCT d) AS ofGit
MATCH (:Node {id: ${postgresql}})-[:depends*]->(d)
WITH DISTINCT ofGit, d
WHERE d IN ofGit
RETURN count(*) AS count
