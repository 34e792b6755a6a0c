-- Recursion with one hash join in each round (DuckDB manual, "WITH Clause").
WITH RECURSIVE
known(n) AS (
  SELECT source FROM edge WHERE label = 'knows' AND target = ${3072}
  UNION
  SELECT e.source FROM known JOIN edge e ON e.target = known.n WHERE e.label = 'knows')
SELECT count(*) FROM known;
