-- Recursion by fenced LATERAL look-ups (PostgreSQL manual, "WITH Queries (Common Table Expressions)").
WITH RECURSIVE
known(n) AS (
  SELECT source FROM edge WHERE label = 'knows' AND target = ${3072}
  UNION
  SELECT e.n FROM known, LATERAL (SELECT source FROM edge WHERE label = 'knows' AND target = known.n OFFSET 0) e(n))
SELECT count(*) FROM known;
