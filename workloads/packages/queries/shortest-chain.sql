-- The shortest chain of up to 12 dependencies between two packages; of several, the first by name.
WITH RECURSIVE reached(id, steps) AS (
  SELECT id, 0 FROM node WHERE name = :first
  UNION
  SELECT e.target, r.steps + 1
  FROM reached r JOIN edge e ON e.source = r.id AND e.label = 'depends'
  WHERE r.steps < 12),
distance AS (SELECT id, min(steps) AS steps FROM reached GROUP BY id),
chain(id, steps, names) AS (
  SELECT id, steps, ARRAY[name] FROM distance JOIN node USING (id) WHERE name = :last
  UNION ALL
  SELECT d.id, d.steps, array_prepend(n.name, c.names)
  FROM chain c
  JOIN distance d ON d.steps = c.steps - 1
  JOIN edge e ON e.source = d.id AND e.label = 'depends' AND e.target = c.id
  JOIN node n ON n.id = d.id)
SELECT names FROM chain WHERE steps = 0 ORDER BY names LIMIT 1;
