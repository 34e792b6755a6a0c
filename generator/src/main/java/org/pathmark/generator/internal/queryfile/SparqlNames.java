package org.pathmark.generator.internal.queryfile;

import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTBaseDecl;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTFalse;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTIRI;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTNumericLiteral;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTPrefixDecl;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTQName;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTQueryContainer;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTRDFLiteral;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTTrue;
import org.eclipse.rdf4j.query.parser.sparql.ast.Node;
import org.pathmark.generator.internal.text.RdfNames;
import org.pathmark.generator.internal.text.Words;

/** Gives the IRIs and literals of one SPARQL query the names that they have in an RDF graph. */
final class SparqlNames {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final SparqlText text;

  /** Most engines know these four without a declaration, and no two disagree on them. */
  private final Map<String, String> prefixes =
      new HashMap<>(
          Map.of(
              "rdf",
              RDF.NAMESPACE,
              "rdfs",
              RDFS.NAMESPACE,
              "xsd",
              XSD.NAMESPACE,
              "owl",
              OWL.NAMESPACE));

  private String base = RdfNames.NO_BASE;

  /** Reads the declarations in their order, since each may build on the base before it. */
  SparqlNames(SparqlText text, ASTQueryContainer tree) {
    this.text = text;
    for (Node declaration : tree.jjtGetChildren()) {
      if (declaration instanceof ASTBaseDecl newBase) {
        base = resolve(newBase.getIRI());
      } else if (declaration instanceof ASTPrefixDecl prefix) {
        prefixes.put(prefix.getPrefix(), iri(prefix.getIRI()));
      }
    }
  }

  String label(Node iri) {
    return RdfNames.label(iri(iri));
  }

  String node(Node term) {
    return term instanceof ASTIRI || term instanceof ASTQName
        ? RdfNames.node(iri(term))
        : RdfNames.node(literal(term));
  }

  private Literal literal(Node term) {
    if (term instanceof ASTNumericLiteral number) {
      return VALUES.createLiteral(number.getValue(), number.getDatatype());
    }
    if (term instanceof ASTTrue || term instanceof ASTFalse) {
      return VALUES.createLiteral(term instanceof ASTTrue);
    }
    ASTRDFLiteral literal = (ASTRDFLiteral) term;
    String value = literal.getLabel().getValue();
    if (literal.getLang() != null) {
      return VALUES.createLiteral(value, literal.getLang());
    }
    return literal.jjtGetNumChildren() == 1
        ? VALUES.createLiteral(value)
        : VALUES.createLiteral(value, VALUES.createIRI(iri(literal.jjtGetChild(1))));
  }

  private String iri(Node term) {
    if (term instanceof ASTIRI iri) {
      return resolve(iri.getValue());
    }
    String name = ((ASTQName) term).getValue();
    int colon = name.indexOf(':');
    String namespace = prefixes.get(name.substring(0, colon));
    if (namespace == null) {
      throw text.find(name::equals)
          .error("the prefix " + Words.show(name.substring(0, colon + 1)) + " is not declared");
    }
    // A backslash in a local name only ever protects the character after it.
    return namespace + name.substring(colon + 1).replace("\\", "");
  }

  /** As in RDF4J's Turtle parser, an IRI with a colon is taken as it stands. */
  private String resolve(String iri) {
    if (iri.indexOf(':') >= 0) {
      return iri;
    }
    try {
      return new ParsedIRI(base).resolve(new ParsedIRI(iri)).toString();
    } catch (URISyntaxException | RuntimeException fault) {
      throw text.find(("<" + iri + ">")::equals)
          .error("the relative IRI " + Words.show(iri) + " or its base is not valid");
    }
  }
}
