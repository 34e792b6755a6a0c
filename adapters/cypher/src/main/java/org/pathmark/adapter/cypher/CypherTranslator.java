package org.pathmark.adapter.cypher;

import static java.util.stream.Collectors.joining;

import org.pathmark.adapter.api.Translator;
import org.pathmark.generator.query.Query;

/** Writes read-only Cypher with set semantics and homomorphism, for Neo4j 5.23 and later. */
public final class CypherTranslator implements Translator {
  static final String LANGUAGE = "cypher";

  private final Names names;

  /** A translator for the graph files that Pathmark writes for Neo4j's importer. */
  public CypherTranslator() {
    this(Names.PLAIN);
  }

  CypherTranslator(Names names) {
    this.names = names;
  }

  @Override
  public String language() {
    return LANGUAGE;
  }

  @Override
  public String extension() {
    return "cypher";
  }

  @Override
  public String translate(Query query, Result result) {
    String count = "RETURN count(*) AS count\n";
    if (query.rules().size() == 1 && result == Result.COUNT) {
      return new RuleWriter(names, query.rules().get(0)).rows() + count;
    }
    String union =
        query.rules().stream()
            .map(rule -> new RuleWriter(names, rule).tuples(result == Result.TUPLES ? ".id" : ""))
            .collect(joining("UNION\n"));
    return result == Result.TUPLES ? union : "CALL () {\n" + union.indent(2) + "}\n" + count;
  }
}
