// The 20 largest packages of a section that a fault in a library would affect.
MATCH (:Node {name: $library})<-[:depends*]-(p)
WITH DISTINCT p
WHERE p.section = $section AND p.size IS NOT NULL
RETURN p.name AS name, p.size AS size
ORDER BY size DESC, name
LIMIT 20
