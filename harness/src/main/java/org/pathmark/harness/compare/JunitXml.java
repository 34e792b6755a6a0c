package org.pathmark.harness.compare;

import java.io.StringWriter;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.pathmark.harness.report.Markup;

/** A comparison as test results: a regression fails, and what could not be decided is skipped. */
final class JunitXml {
  private JunitXml() {}

  static String of(Comparison comparison) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuites");
      xml.writeAttribute("name", Markup.oneLine(comparison.title()));
      suite(xml, "workloads", comparison.workloads());
      suite(xml, "queries", comparison.queries());
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException defect) {
      throw new IllegalStateException(defect);
    }
    return text + "\n";
  }

  private static void suite(XMLStreamWriter xml, String name, List<Finding> findings)
      throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement("testsuite");
    xml.writeAttribute("name", "pathmark." + name);
    xml.writeAttribute("tests", Integer.toString(findings.size()));
    xml.writeAttribute("failures", Long.toString(Comparison.regressions(findings)));
    xml.writeAttribute("errors", "0");
    xml.writeAttribute(
        "skipped", Long.toString(findings.stream().filter(JunitXml::isOpen).count()));
    for (Finding finding : findings) {
      xml.writeCharacters("\n  ");
      xml.writeStartElement("testcase");
      xml.writeAttribute("classname", Markup.oneLine(name + "." + finding.engine()));
      xml.writeAttribute("name", Markup.oneLine(finding.subject()));
      if (finding.verdict().isRegression() || isOpen(finding)) {
        xml.writeEmptyElement(isOpen(finding) ? "skipped" : "failure");
        xml.writeAttribute("message", finding.sentence());
      } else {
        xml.writeStartElement("system-out");
        xml.writeCharacters(finding.sentence());
        xml.writeEndElement();
      }
      xml.writeEndElement();
    }
    xml.writeCharacters("\n");
    xml.writeEndElement();
  }

  private static boolean isOpen(Finding finding) {
    return finding.verdict() == Verdict.INCONCLUSIVE || finding.verdict() == Verdict.UNTIMED;
  }
}
