package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;
import org.eclipse.rdf4j.rio.helpers.XMLParserSettings;
import org.eclipse.rdf4j.rio.nquads.NQuadsParser;
import org.eclipse.rdf4j.rio.ntriples.NTriplesParser;
import org.eclipse.rdf4j.rio.rdfxml.RDFXMLParser;
import org.eclipse.rdf4j.rio.trig.TriGParser;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.RdfNames;
import org.pathmark.generator.internal.text.Words;

/** Reads the syntaxes of RDF. A class of its own, so that RDF4J is loaded only for them. */
final class RdfReader {
  private final GraphBuilder graph;
  private final Consumer<String> warnings;
  private long anonymous;
  private long line;
  private boolean warnedOfGraphs;
  private boolean warnedOfBlanks;

  /** The number of the file that is being read, and how many nodes those before it had. */
  private int document;

  private int earlierNodes;

  RdfReader(GraphBuilder graph, Consumer<String> warnings) {
    this.graph = graph;
    this.warnings = warnings;
  }

  void read(Lines lines, GraphSyntax syntax) throws IOException {
    StatementText text = new StatementText(lines);
    long skipped = syntax == GraphSyntax.RDF_XML ? text.skipSpace() : 0;
    line = skipped + 1;
    document++;
    earlierNodes = graph.nodes().size();
    RDFParser parser = parser(syntax);
    parser.set(BasicParserSettings.PRESERVE_BNODE_IDS, true);
    // RDF4J would otherwise supply well-known prefixes that the file never declared.
    parser.set(BasicParserSettings.NAMESPACES, Set.of());
    parser.setParseLocationListener((row, column) -> line = skipped + Math.max(1, row));
    parser.setRDFHandler(
        new AbstractRDFHandler() {
          @Override
          public void handleStatement(Statement statement) {
            text.finished();
            add(statement, lines.file());
          }
        });
    try {
      parser.parse(text, RdfNames.NO_BASE);
    } catch (InputException fault) {
      throw fault;
    } catch (RDFParseException fault) {
      throw InputException.at(
          lines.file(),
          fault.getLineNumber() > 0 ? skipped + fault.getLineNumber() : line,
          "not valid "
              + syntax.label
              + ": "
              + String.valueOf(fault.getMessage()).replaceFirst(" *\\[line .*", ""));
    } catch (RuntimeException fault) {
      // RDF4J meets some malformed lines with an index error, not a parse error.
      throw new InputException(lines.file() + ":" + line + ": not valid " + syntax.label, fault);
    } catch (StackOverflowError deep) {
      throw InputException.at(lines.file(), line, "too many levels of nesting");
    }
  }

  private RDFParser parser(GraphSyntax syntax) {
    return switch (syntax) {
      case NTRIPLES -> new NTriplesParser();
      case NQUADS -> new NQuadsParser();
      case TRIG ->
          new TriGParser() {
            @Override
            protected Resource createNode() {
              return anonymousNode();
            }

            @Override
            protected IRI createURI(String iri) {
              return super.createURI(resolved(iri, this::resolveURI));
            }
          };
      case RDF_XML ->
          new RDFXMLParser() {
            @Override
            protected Resource createNode() {
              return anonymousNode();
            }

            @Override
            protected IRI createURI(String iri) {
              return super.createURI(resolved(iri, this::resolveURI));
            }
          }.set(XMLParserSettings.CUSTOM_XML_READER, GraphXml.parser())
              .set(XMLParserSettings.DISALLOW_DOCTYPE_DECL, false);
      default ->
          new TurtleParser() {
            @Override
            protected Resource createNode() {
              return anonymousNode();
            }

            @Override
            protected IRI createURI(String iri) {
              return super.createURI(resolved(iri, this::resolveURI));
            }
          };
    };
  }

  /**
   * RDF4J takes every IRI with a colon for absolute. Its resolver gives the base for an empty one.
   */
  private static String resolved(String iri, Function<String, IRI> resolver) {
    return RdfNames.isAbsolute(iri)
        ? iri
        : ParsedIRI.create(resolver.apply("").stringValue()).resolve(iri);
  }

  /** Names anonymous nodes by their order, and not at random. No written id has a bracket. */
  private Resource anonymousNode() {
    return SimpleValueFactory.getInstance().createBNode("[" + anonymous++ + "]");
  }

  private void add(Statement statement, String file) {
    if (statement.getContext() != null && !warnedOfGraphs) {
      warnedOfGraphs = true;
      warnings.accept(
          new Place(file, line)
              .warning("graph names are dropped, so the triples of all graphs form one graph"));
    }
    graph.add(
        node(statement.getSubject(), file),
        RdfNames.label(statement.getPredicate().stringValue()),
        node(statement.getObject(), file));
  }

  private String node(Value value, String file) {
    if (value instanceof IRI iri) {
      return RdfNames.node(iri.stringValue());
    }
    if (value instanceof BNode blank) {
      return blank("_:" + blank.getID(), file);
    }
    String name = NTriplesUtil.toNTriplesString(value);
    return value instanceof Literal literal && literal.getLanguage().isPresent()
        ? graph.languageTags().add(name)
        : name;
  }

  /**
   * The id of a blank node holds in its own file. It stays the name, unless an earlier file has it.
   */
  private String blank(String name, String file) {
    int known = earlierNodes == 0 ? NameTable.ABSENT : graph.nodes().find(name);
    if (known == NameTable.ABSENT || known >= earlierNodes) {
      return name;
    }
    if (!warnedOfBlanks) {
      warnedOfBlanks = true;
      warnings.accept(
          new Place(file, line)
              .warning(
                  Words.show(name)
                      + " is another node than in an earlier file; if these files are pieces of one, join them"));
    }
    return name + "[" + document + "]";
  }
}
