// The shortest chain of up to 12 dependencies between two packages; of several, the first by name.
MATCH (first:Node {name: $first}), (last:Node {name: $last})
MATCH chain = allShortestPaths((first)-[:depends*..12]->(last))
RETURN [p IN nodes(chain) | p.name] AS names
ORDER BY names
LIMIT 1
