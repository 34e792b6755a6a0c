package org.pathmark.adapter.sparql;

import java.util.List;

/** Standard SPARQL, with every idiom: Jena reorders nothing but neighbouring triple patterns. */
final class JenaDialect extends SparqlDialect {
  @Override
  List<Idiom> idioms() {
    return List.of(Idiom.values());
  }
}
