-- Recursion with one hash join in each round (DuckDB manual, "WITH Clause").
WITH RECURSIVE
one(n) AS (
  SELECT target FROM edge WHERE label = 'depends' AND source = ${git}
  UNION
  SELECT e.target FROM one JOIN edge e ON e.source = one.n WHERE e.label = 'depends'),
other(n) AS (
  SELECT target FROM edge WHERE label = 'depends' AND source = ${postgresql}
  UNION
  SELECT e.target FROM other JOIN edge e ON e.source = other.n WHERE e.label = 'depends')
SELECT count(*) FROM (SELECT n FROM one INTERSECT SELECT n FROM other) answers;
