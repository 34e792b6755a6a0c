-- Recursion by fenced LATERAL look-ups (PostgreSQL manual, "WITH Queries (Common Table Expressions)").
WITH RECURSIVE
below(n) AS (
  SELECT ${7}::bigint
  UNION
  SELECT e.n FROM below, LATERAL (SELECT source FROM edge WHERE label IN ('suppliedBy', 'partOf') AND target = below.n OFFSET 0) e(n))
SELECT count(*) FROM below;
