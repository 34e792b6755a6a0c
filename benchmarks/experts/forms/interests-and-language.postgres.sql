-- Each step without duplicates, and the two sides intersected (PostgreSQL manual, "WITH Queries (Common Table Expressions)").
WITH
interest(n) AS (SELECT target FROM edge WHERE label = 'hasInterest' AND source = ${4655}),
kind(n) AS (SELECT DISTINCT e.n FROM interest, LATERAL (SELECT target FROM edge WHERE label = 'hasType' AND source = interest.n OFFSET 0) e(n)),
tag(n) AS (SELECT DISTINCT e.n FROM kind, LATERAL (SELECT source FROM edge WHERE label = 'hasType' AND target = kind.n OFFSET 0) e(n)),
post(n) AS (SELECT source FROM edge WHERE label = 'hasCreator' AND target = ${4655}),
tongue(n) AS (SELECT DISTINCT e.n FROM post, LATERAL (SELECT target FROM edge WHERE label = 'language' AND source = post.n OFFSET 0) e(n))
SELECT count(*) FROM (
  SELECT e.n FROM tag, LATERAL (SELECT source FROM edge WHERE label = 'hasInterest' AND target = tag.n OFFSET 0) e(n)
  INTERSECT
  SELECT e.n FROM tongue, LATERAL (SELECT source FROM edge WHERE label = 'speaks' AND target = tongue.n OFFSET 0) e(n)) answers;
