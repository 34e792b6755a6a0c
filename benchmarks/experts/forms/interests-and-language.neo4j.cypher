// One branch once as a list, and the other tested against it. Cypher Manual 5, "COLLECT subqueries".
MATCH (start:Node {id: 4655})
WITH start, COLLECT { MATCH (start)-[:hasInterest]->()-[:hasType]->(y) RETURN DISTINCT y } AS types
MATCH (start)<-[:hasCreator]-()-[:language]->(language)
WITH DISTINCT types, language
MATCH (language)<-[:speaks]-(z)
WHERE EXISTS { MATCH (z)-[:hasInterest]->()-[:hasType]->(y) WHERE y IN types }
RETURN count(DISTINCT z) AS count
