-- Packages that conflict, though they have the same maintainer.
SELECT DISTINCT a.name, b.name
FROM edge c
JOIN edge ma ON ma.source = c.source AND ma.label = 'maintainer'
JOIN edge mb ON mb.source = c.target AND mb.label = 'maintainer' AND mb.target = ma.target
JOIN node a ON a.id = c.source
JOIN node b ON b.id = c.target
WHERE c.label = 'conflicts';
