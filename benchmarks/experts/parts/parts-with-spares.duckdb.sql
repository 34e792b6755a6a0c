-- Recursion with one hash join in each round (DuckDB manual, "WITH Clause").
WITH RECURSIVE
part(n) AS (
  SELECT ${21586}::bigint
  UNION
  SELECT e.source FROM part JOIN edge e ON e.target = part.n WHERE e.label = 'partOf')
SELECT count(*) FROM (
  SELECT DISTINCT e.source FROM part JOIN edge e ON e.target = part.n WHERE e.label = 'spareFor') answers;
