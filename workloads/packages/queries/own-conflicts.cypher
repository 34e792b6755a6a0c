// Packages that conflict, though they have the same maintainer.
// One MATCH may not use an edge twice, and so would miss a package that conflicts with itself.
MATCH (a:Node)-[:conflicts]->(b:Node), (a)-[:maintainer]->(m)
MATCH (b)-[:maintainer]->(m)
RETURN DISTINCT a.name, b.name
