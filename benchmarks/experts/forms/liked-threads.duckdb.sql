-- Recursion with one hash join in each round (DuckDB manual, "WITH Clause").
WITH RECURSIVE
thread(n) AS (
  SELECT target FROM edge WHERE label = 'likes' AND source = ${6710}
  UNION
  SELECT e.target FROM thread JOIN edge e ON e.source = thread.n WHERE e.label = 'replyOf')
SELECT count(*) FROM thread;
