-- Recursion by fenced LATERAL look-ups (PostgreSQL manual, "WITH Queries (Common Table Expressions)").
WITH RECURSIVE need(n) AS (
  SELECT p.n FROM edge d,
    LATERAL (SELECT d.target UNION ALL SELECT source FROM edge WHERE label = 'provides' AND target = d.target) p(n)
  WHERE d.label = 'depends' AND d.source = ${gnome}
  UNION
  SELECT p.n FROM (
      SELECT DISTINCT d.n FROM need,
        LATERAL (SELECT target FROM edge WHERE label = 'depends' AND source = need.n OFFSET 0) d(n)) d,
    LATERAL (SELECT d.n UNION ALL SELECT source FROM edge WHERE label = 'provides' AND target = d.n OFFSET 0) p(n))
SELECT count(*) FROM need;
