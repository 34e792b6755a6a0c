-- Recursion by fenced LATERAL look-ups (PostgreSQL manual, "WITH Queries (Common Table Expressions)").
WITH RECURSIVE
need(n) AS (
  SELECT ${emacs}::bigint
  UNION
  SELECT e.n FROM need, LATERAL (SELECT target FROM edge WHERE label IN ('depends', 'recommends') AND source = need.n OFFSET 0) e(n))
SELECT count(*) FROM (
  SELECT DISTINCT e.n FROM need, LATERAL (SELECT target FROM edge WHERE label = 'maintainer' AND source = need.n OFFSET 0) e(n)) answers;
