-- Recursion by fenced LATERAL look-ups (PostgreSQL manual, "WITH Queries (Common Table Expressions)").
WITH RECURSIVE
one(n) AS (
  SELECT target FROM edge WHERE label = 'depends' AND source = ${git}
  UNION
  SELECT e.n FROM one, LATERAL (SELECT target FROM edge WHERE label = 'depends' AND source = one.n OFFSET 0) e(n)),
other(n) AS (
  SELECT target FROM edge WHERE label = 'depends' AND source = ${postgresql}
  UNION
  SELECT e.n FROM other, LATERAL (SELECT target FROM edge WHERE label = 'depends' AND source = other.n OFFSET 0) e(n))
SELECT count(*) FROM (SELECT n FROM one INTERSECT SELECT n FROM other) answers;
