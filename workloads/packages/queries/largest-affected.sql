-- The 20 largest packages of a section that a fault in a library would affect.
WITH RECURSIVE affected(id) AS (
  SELECT e.source
  FROM node l JOIN edge e ON e.target = l.id AND e.label = 'depends'
  WHERE l.name = :library
  UNION
  SELECT e.source FROM affected a JOIN edge e ON e.target = a.id AND e.label = 'depends')
SELECT name, size
FROM affected JOIN node USING (id)
WHERE section = :section AND size IS NOT NULL
ORDER BY size DESC, name
LIMIT 20;
