// Everything that a package pulls in.
MATCH (:Node {name: $package})-[:depends*]->(needed)
RETURN DISTINCT needed.name
