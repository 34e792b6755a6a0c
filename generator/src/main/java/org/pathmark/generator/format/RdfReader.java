package org.pathmark.generator.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.Set;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;
import org.eclipse.rdf4j.rio.ntriples.NTriplesParser;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.MemoryGraph;

/** Reads N-Triples and Turtle. A class of its own, so that RDF4J is loaded only for them. */
final class RdfReader extends AbstractRDFHandler {
  /** Stands in for a base that the file does not give, so that its IRIs stay as written. */
  private static final String NO_BASE = "pathmark://relative/";

  private final MemoryGraph.Builder graph;
  private long anonymous;
  private long line = 1;

  RdfReader(MemoryGraph.Builder graph) {
    this.graph = graph;
  }

  void read(Lines lines, boolean ntriples) throws IOException {
    RDFParser parser = ntriples ? new NTriplesParser() : new NumberingTurtleParser();
    parser.set(BasicParserSettings.PRESERVE_BNODE_IDS, true);
    // RDF4J would otherwise supply well-known prefixes that the file never declared.
    parser.set(BasicParserSettings.NAMESPACES, Set.of());
    parser.setRDFHandler(this).setParseLocationListener((row, column) -> line = Math.max(1, row));
    try {
      parser.parse(new BufferedReader(lines.rest()), NO_BASE);
    } catch (InputException fault) {
      throw fault;
    } catch (RDFParseException fault) {
      throw InputException.at(
          lines.file(),
          fault.getLineNumber() > 0 ? fault.getLineNumber() : line,
          "not valid "
              + parser.getRDFFormat().getName()
              + ": "
              + String.valueOf(fault.getMessage()).replaceFirst(" *\\[line .*", ""));
    } catch (RuntimeException fault) {
      // RDF4J meets some malformed lines with an index error, not a parse error.
      throw new InputException(
          lines.file() + ":" + line + ": not valid " + parser.getRDFFormat().getName(), fault);
    } catch (StackOverflowError deep) {
      throw InputException.at(lines.file(), line, "too many levels of nesting");
    }
  }

  @Override
  public void handleStatement(Statement triple) {
    graph.add(
        node(triple.getSubject()),
        name(triple.getPredicate(), EngineNames.LABEL_NAMESPACE),
        node(triple.getObject()));
  }

  private String node(Value value) {
    if (value instanceof IRI iri) {
      return name(iri, EngineNames.NODE_NAMESPACE);
    }
    if (value instanceof BNode blank) {
      return "_:" + blank.getID();
    }
    return NTriplesUtil.toNTriplesString(value);
  }

  private static String name(IRI iri, String namespace) {
    String text = iri.stringValue();
    if (text.startsWith(namespace)) {
      return EngineNames.unescape(text.substring(namespace.length()), '%').orElse(text);
    }
    return text.startsWith(NO_BASE) ? text.substring(NO_BASE.length()) : text;
  }

  /** Names anonymous nodes by their order, and not at random. No written id has a bracket. */
  private final class NumberingTurtleParser extends TurtleParser {
    @Override
    protected Resource createNode() {
      return valueFactory.createBNode("[" + anonymous++ + "]");
    }
  }
}
