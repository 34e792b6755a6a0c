-- Recursion by fenced LATERAL look-ups (PostgreSQL manual, "WITH Queries (Common Table Expressions)").
WITH RECURSIVE
thread(n) AS (
  SELECT target FROM edge WHERE label = 'likes' AND source = ${6710}
  UNION
  SELECT e.n FROM thread, LATERAL (SELECT target FROM edge WHERE label = 'replyOf' AND source = thread.n OFFSET 0) e(n))
SELECT count(*) FROM thread;
