package org.pathmark.generator.internal.graphfile;

import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.internal.text.XmlElement;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** Makes the XML parser for graphs, which are too large to be held as {@link XmlElement}s. */
final class GraphXml {
  private GraphXml() {}

  /**
   * A parser that opens no other file. It expands a document's own entities within limits, since
   * ontologies commonly abbreviate their namespaces with them.
   */
  static XMLReader parser() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      XMLReader parser = factory.newSAXParser().getXMLReader();
      parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      // Each limit is set, since the JDK's defaults differ from one release to the next.
      limit(parser, "maxElementDepth", Limits.GRAPH_NESTING);
      limit(parser, "entityExpansionLimit", Limits.ENTITY_USES);
      limit(parser, "entityReplacementLimit", Limits.ENTITY_USES);
      limit(parser, "totalEntitySizeLimit", Limits.STATEMENT_LENGTH);
      limit(parser, "maxGeneralEntitySizeLimit", Limits.STATEMENT_LENGTH);
      parser.setProperty(
          "http://xml.org/sax/properties/declaration-handler",
          new DefaultHandler2() {
            @Override
            public void externalEntityDecl(String name, String publicId, String systemId)
                throws SAXException {
              throw new SAXException(
                  "the entity " + Words.show(name) + " is in another file, which is not opened");
            }
          });
      return parser;
    } catch (ParserConfigurationException | SAXException impossible) {
      throw new AssertionError("the JDK's parser has these settings", impossible);
    }
  }

  private static void limit(XMLReader parser, String name, int limit) throws SAXException {
    parser.setProperty("http://www.oracle.com/xml/jaxp/properties/" + name, String.valueOf(limit));
  }
}
