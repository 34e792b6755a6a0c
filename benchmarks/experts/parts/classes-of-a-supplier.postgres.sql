-- Recursion by fenced LATERAL look-ups (PostgreSQL manual, "WITH Queries (Common Table Expressions)").
WITH RECURSIVE
part(n) AS (
  SELECT source FROM edge WHERE label = 'suppliedBy' AND target = ${98617}
  UNION
  SELECT e.n FROM part, LATERAL (SELECT target FROM edge WHERE label = 'spareFor' AND source = part.n OFFSET 0) e(n)),
class(n) AS (
  SELECT e.n FROM part, LATERAL (SELECT target FROM edge WHERE label = 'instanceOf' AND source = part.n OFFSET 0) e(n)
  UNION
  SELECT e.n FROM class, LATERAL (SELECT target FROM edge WHERE label = 'subclassOf' AND source = class.n OFFSET 0) e(n))
SELECT count(*) FROM class;
