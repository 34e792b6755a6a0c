-- Recursion by fenced LATERAL look-ups (PostgreSQL manual, "WITH Queries (Common Table Expressions)").
WITH RECURSIVE
above(n) AS (
  SELECT ${87012}::bigint
  UNION
  SELECT e.n FROM above, LATERAL (SELECT target FROM edge WHERE label = 'subclassOf' AND source = above.n OFFSET 0) e(n)),
below(n) AS (
  SELECT n FROM above
  UNION
  SELECT e.n FROM below, LATERAL (SELECT source FROM edge WHERE label = 'subclassOf' AND target = below.n OFFSET 0) e(n))
SELECT count(*) FROM below;
