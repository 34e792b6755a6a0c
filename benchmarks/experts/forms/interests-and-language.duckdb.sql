-- Each step without duplicates, and the two sides intersected (DuckDB manual, "WITH Clause").
WITH
interest(n) AS (SELECT target FROM edge WHERE label = 'hasInterest' AND source = ${4655}),
kind(n) AS (SELECT DISTINCT e.target FROM interest JOIN edge e ON e.source = interest.n WHERE e.label = 'hasType'),
tag(n) AS (SELECT DISTINCT e.source FROM kind JOIN edge e ON e.target = kind.n WHERE e.label = 'hasType'),
post(n) AS (SELECT source FROM edge WHERE label = 'hasCreator' AND target = ${4655}),
tongue(n) AS (SELECT DISTINCT e.target FROM post JOIN edge e ON e.source = post.n WHERE e.label = 'language')
SELECT count(*) FROM (
  SELECT e.source FROM tag JOIN edge e ON e.target = tag.n WHERE e.label = 'hasInterest'
  INTERSECT
  SELECT e.source FROM tongue JOIN edge e ON e.target = tongue.n WHERE e.label = 'speaks') answers;
