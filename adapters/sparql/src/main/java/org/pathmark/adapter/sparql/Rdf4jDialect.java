package org.pathmark.adapter.sparql;

import java.util.Optional;
import java.util.Set;
import org.pathmark.generator.query.PathExpression;

/** Standard SPARQL, but for the forms of an optional step that RDF4J 5.2 answers wrongly. */
final class Rdf4jDialect extends SparqlDialect {
  /** Inside a star or a plus, RDF4J loses answers or fails on {@code a?}. */
  @Override
  PathExpression spelled(PathExpression path) {
    return OptionalParts.multipliedOut(path);
  }

  @Override
  Optional<String> obstacle(PathExpression part) {
    return OptionalParts.areInAStar(part)
        ? Optional.of(
            "RDF4J miscounts optional parts inside a star, and these are too many to avoid")
        : Optional.empty();
  }

  @Override
  void follow(
      Group rows, Set<String> bound, String from, PathExpression path, String to, Terms terms) {
    if (path.matchesEmptyPath() && from.equals(to) && !Terms.isVariable(from)) {
      // RDF4J finds no match for <n> :a? <n>, though the empty path is one.
      rows.addFirst(terms.edgesAt(from).first(terms.fresh("holds")));
    } else {
      // RDF4J may evaluate this pattern first, and carry a constant that the graph lacks into
      // the others. So that constant is checked even where they bind the path's other end.
      super.follow(rows, Set.of(), from, path, to, terms);
    }
  }
}
