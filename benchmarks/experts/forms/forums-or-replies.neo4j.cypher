// A union in a subquery, with the start looked up once. Cypher Manual 5, "CALL subqueries".
MATCH (start:Node {id: 30606})
CALL (start) {
  MATCH (start)<-[:hasInterest]-()<-[:hasMember]-(y) RETURN y
  UNION
  MATCH (start)<-[:replyOf*0..]-(y) RETURN DISTINCT y
}
RETURN count(*) AS count
