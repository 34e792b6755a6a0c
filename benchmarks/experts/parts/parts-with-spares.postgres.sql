-- Recursion by fenced LATERAL look-ups (PostgreSQL manual, "WITH Queries (Common Table Expressions)").
WITH RECURSIVE
part(n) AS (
  SELECT ${21586}::bigint
  UNION
  SELECT e.n FROM part, LATERAL (SELECT source FROM edge WHERE label = 'partOf' AND target = part.n OFFSET 0) e(n))
SELECT count(*) FROM (
  SELECT DISTINCT e.n FROM part, LATERAL (SELECT source FROM edge WHERE label = 'spareFor' AND target = part.n OFFSET 0) e(n)) answers;
