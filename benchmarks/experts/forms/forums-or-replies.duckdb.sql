-- Recursion with one hash join in each round (DuckDB manual, "WITH Clause").
WITH RECURSIVE
reply(n) AS (
  SELECT ${30606}::bigint
  UNION
  SELECT e.source FROM reply JOIN edge e ON e.target = reply.n WHERE e.label = 'replyOf'),
fan(n) AS (SELECT source FROM edge WHERE label = 'hasInterest' AND target = ${30606})
SELECT count(*) FROM (
  SELECT n FROM reply
  UNION
  SELECT e.source FROM fan JOIN edge e ON e.target = fan.n WHERE e.label = 'hasMember') answers;
