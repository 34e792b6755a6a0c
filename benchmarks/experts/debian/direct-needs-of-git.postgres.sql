-- A common table expression, then LATERAL look-ups (PostgreSQL manual, "WITH Queries (Common Table Expressions)").
WITH d(n) AS (SELECT target FROM edge WHERE label = 'depends' AND source = ${git})
SELECT count(DISTINCT p.n) FROM d,
  LATERAL (SELECT d.n UNION ALL SELECT source FROM edge WHERE label = 'provides' AND target = d.n) p(n);
