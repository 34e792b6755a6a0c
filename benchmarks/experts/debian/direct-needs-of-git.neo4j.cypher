// One pattern, with a quantified relationship for the optional step. Cypher Manual 5, "Variable length patterns".
MATCH (:Node {id: ${git}})-[:depends]->()<-[:provides]-{0,1}(d)
RETURN count(DISTINCT d) AS count
