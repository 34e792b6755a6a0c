-- Recursion by fenced LATERAL look-ups (PostgreSQL manual, "WITH Queries (Common Table Expressions)").
WITH RECURSIVE users(n) AS (
  SELECT d.source FROM (SELECT ${libssl3}::bigint UNION ALL SELECT target FROM edge WHERE label = 'provides' AND source = ${libssl3}) v(n), edge d
  WHERE d.label = 'depends' AND d.target = v.n
  UNION
  SELECT d.n FROM users,
    LATERAL (SELECT users.n UNION ALL SELECT target FROM edge WHERE label = 'provides' AND source = users.n) v(n),
    LATERAL (SELECT source FROM edge WHERE label = 'depends' AND target = v.n OFFSET 0) d(n))
SELECT count(*) FROM users;
