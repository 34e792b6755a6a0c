-- Recursion by fenced LATERAL look-ups (PostgreSQL manual, "WITH Queries (Common Table Expressions)").
WITH RECURSIVE
reply(n) AS (
  SELECT ${30606}::bigint
  UNION
  SELECT e.n FROM reply, LATERAL (SELECT source FROM edge WHERE label = 'replyOf' AND target = reply.n OFFSET 0) e(n)),
fan(n) AS (SELECT source FROM edge WHERE label = 'hasInterest' AND target = ${30606})
SELECT count(*) FROM (
  SELECT n FROM reply
  UNION
  SELECT e.n FROM fan, LATERAL (SELECT source FROM edge WHERE label = 'hasMember' AND target = fan.n OFFSET 0) e(n)) answers;
