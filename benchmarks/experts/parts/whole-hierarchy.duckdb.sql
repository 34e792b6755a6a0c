-- Recursion with one hash join in each round (DuckDB manual, "WITH Clause").
WITH RECURSIVE
below(n) AS (
  SELECT ${7}::bigint
  UNION
  SELECT e.source FROM below JOIN edge e ON e.target = below.n WHERE e.label IN ('suppliedBy', 'partOf'))
SELECT count(*) FROM below;
