package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.util.MissingResourceException;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Place;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Runs the XML parser over a document of edges, each of which knows its own direction. */
abstract class XmlGraphReader extends DefaultHandler {
  final DocumentEdges edges;
  private final StatementText text;
  private final String file;
  private @Nullable Locator locator;
  private long skipped;

  XmlGraphReader(Lines lines, DocumentEdges edges) {
    this.text = new StatementText(lines);
    this.file = lines.file();
    this.edges = edges;
  }

  abstract void start(String uri, String name, Attributes attributes);

  final void read(GraphSyntax syntax) throws IOException {
    skipped = text.skipSpace();
    XMLReader parser = GraphXml.parser();
    parser.setContentHandler(this);
    parser.setErrorHandler(this);
    try {
      parser.parse(new InputSource(text));
    } catch (SAXException fault) {
      Place place = fault instanceof SAXParseException at ? place(at.getLineNumber()) : here();
      throw place.error("not valid " + syntax.label + ": " + fault.getMessage());
    } catch (MissingResourceException fault) {
      // The JDK has no message for some faults inside a DOCTYPE.
      throw new InputException(
          file + ": not valid " + syntax.label + ": a fault in the <!DOCTYPE>", fault);
    }
    edges.finish(false);
  }

  @Override
  public final void setDocumentLocator(Locator documentLocator) {
    locator = documentLocator;
  }

  @Override
  public final void startElement(String uri, String name, String qualified, Attributes attributes) {
    text.finished();
    start(uri, name, attributes);
  }

  final String required(String element, Attributes attributes, String name) {
    String found = optional(attributes, name, "");
    if (found.isEmpty()) {
      throw here().error("<" + element + ">: the attribute '" + name + "' is missing");
    }
    return found;
  }

  static String optional(Attributes attributes, String name, String otherwise) {
    String found = attributes.getValue(name);
    return found == null ? otherwise : found;
  }

  final Place here() {
    return place(locator == null ? 1 : locator.getLineNumber());
  }

  private Place place(int line) {
    return new Place(file, skipped + Math.max(1, line));
  }
}
