-- Recursion over materialized edges, with an outer join for the optional step (DuckDB manual, "WITH Clause").
WITH RECURSIVE
depends AS MATERIALIZED (SELECT source, target FROM edge WHERE label = 'depends'),
provides AS MATERIALIZED (SELECT source, target FROM edge WHERE label = 'provides'),
need(n) AS (
  SELECT unnest([d.target, coalesce(p.source, d.target)])
  FROM depends d LEFT JOIN provides p ON p.target = d.target WHERE d.source = ${gnome}
  UNION
  SELECT unnest([d.target, coalesce(p.source, d.target)])
  FROM need JOIN depends d ON d.source = need.n LEFT JOIN provides p ON p.target = d.target)
SELECT count(*) FROM need;
