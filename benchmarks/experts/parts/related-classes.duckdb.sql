-- Recursion with one hash join in each round (DuckDB manual, "WITH Clause").
WITH RECURSIVE
above(n) AS (
  SELECT ${87012}::bigint
  UNION
  SELECT e.target FROM above JOIN edge e ON e.source = above.n WHERE e.label = 'subclassOf'),
below(n) AS (
  SELECT n FROM above
  UNION
  SELECT e.source FROM below JOIN edge e ON e.target = below.n WHERE e.label = 'subclassOf')
SELECT count(*) FROM below;
