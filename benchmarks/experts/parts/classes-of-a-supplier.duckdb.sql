-- Recursion with one hash join in each round (DuckDB manual, "WITH Clause").
WITH RECURSIVE
part(n) AS (
  SELECT source FROM edge WHERE label = 'suppliedBy' AND target = ${98617}
  UNION
  SELECT e.target FROM part JOIN edge e ON e.source = part.n WHERE e.label = 'spareFor'),
class(n) AS (
  SELECT e.target FROM part JOIN edge e ON e.source = part.n WHERE e.label = 'instanceOf'
  UNION
  SELECT e.target FROM class JOIN edge e ON e.source = class.n WHERE e.label = 'subclassOf')
SELECT count(*) FROM class;
