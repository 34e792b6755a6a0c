-- A join from the rare label, which a materialized expression keeps from the hub (DuckDB manual, "WITH Clause").
WITH pairs AS MATERIALIZED (
  SELECT c.source AS a, c.target AS b, m.target AS maintainer
  FROM edge c JOIN edge m ON m.source = c.source
  WHERE c.label = 'conflicts' AND m.label = 'maintainer')
SELECT count(*) FROM (
  SELECT DISTINCT a, b FROM pairs JOIN edge m ON m.source = b AND m.target = maintainer
  WHERE m.label = 'maintainer') answers;
