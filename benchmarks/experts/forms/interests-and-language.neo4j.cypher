// Each branch once, with DISTINCT between its steps, and a test of membership. Cypher Manual 5, "COLLECT subqueries".
MATCH (start:Node {id: 4655})
WITH COLLECT {
  MATCH (start)-[:hasInterest]->()-[:hasType]->(y)
  WITH DISTINCT y
  MATCH (y)<-[:hasType]-()<-[:hasInterest]-(z)
  RETURN DISTINCT z
} AS interested, start
MATCH (start)<-[:hasCreator]-()-[:language]->(language)
WITH DISTINCT interested, language
MATCH (language)<-[:speaks]-(z)
WHERE z IN interested
RETURN count(DISTINCT z) AS count
