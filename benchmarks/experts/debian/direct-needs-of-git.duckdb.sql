-- A common table expression that is read twice (DuckDB manual, "WITH Clause").
WITH d(n) AS MATERIALIZED (SELECT target FROM edge WHERE label = 'depends' AND source = ${git})
SELECT count(*) FROM (
  SELECT n FROM d
  UNION
  SELECT source FROM edge JOIN d ON target = d.n WHERE label = 'provides');
