-- Recursion with one hash join in each round (DuckDB manual, "WITH Clause").
WITH RECURSIVE
need(n) AS (
  SELECT ${emacs}::bigint
  UNION
  SELECT e.target FROM need JOIN edge e ON e.source = need.n WHERE e.label IN ('depends', 'recommends'))
SELECT count(*) FROM (
  SELECT DISTINCT e.target FROM need JOIN edge e ON e.source = need.n WHERE e.label = 'maintainer') answers;
