-- Everything that a package pulls in.
WITH RECURSIVE needed(id) AS (
  SELECT e.target
  FROM node p JOIN edge e ON e.source = p.id AND e.label = 'depends'
  WHERE p.name = :package
  UNION
  SELECT e.target FROM needed n JOIN edge e ON e.source = n.id AND e.label = 'depends')
SELECT name FROM needed JOIN node USING (id);
