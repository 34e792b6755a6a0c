-- Recursion over a step that is materialized once (DuckDB manual, "WITH Clause").
WITH RECURSIVE
step AS MATERIALIZED (
  SELECT source, target FROM edge WHERE label = 'depends'
  UNION ALL
  SELECT d.source, p.source FROM edge d JOIN edge p ON p.target = d.target
  WHERE d.label = 'depends' AND p.label = 'provides'),
users(n) AS (
  SELECT source FROM step WHERE target = ${libssl3}
  UNION
  SELECT step.source FROM users JOIN step ON step.target = users.n)
SELECT count(*) FROM users;
