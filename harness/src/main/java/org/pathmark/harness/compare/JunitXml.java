package org.pathmark.harness.compare;

import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.pathmark.harness.report.Markup;

/** A comparison as test results: what fails the gate fails, and what else is open is skipped. */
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
      if (!comparison.failures().isEmpty()) {
        suite(xml, "engines", comparison.failures(), comparison);
      }
      suite(xml, "workloads", comparison.workloads(), comparison);
      suite(xml, "queries", comparison.queries(), comparison);
      if (!comparison.checkedCosts().isEmpty()) {
        suite(xml, "costs", comparison.checkedCosts(), comparison);
      }
      if (!comparison.checkedWork().isEmpty()) {
        suite(xml, "work", comparison.checkedWork(), comparison);
      }
      if (comparison.failsOnDropped()) {
        String lacking = "the new run lacks " + comparison.shared().dropped() + " of the base's";
        Finding dropped = Finding.untimed("all", "queries", Verdict.FAILS, lacking);
        suite(xml, "inputs", List.of(dropped), comparison);
      }
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException defect) {
      throw new IllegalStateException(defect);
    }
    return text + "\n";
  }

  private static void suite(
      XMLStreamWriter xml, String name, List<Finding> findings, Comparison comparison)
      throws XMLStreamException {
    Predicate<Finding> fails = comparison::failsOn;
    Predicate<Finding> skipped = fails.negate().and(finding -> !finding.verdict().isDecided());
    xml.writeCharacters("\n");
    xml.writeStartElement("testsuite");
    xml.writeAttribute("name", "pathmark." + name);
    xml.writeAttribute("tests", Integer.toString(findings.size()));
    xml.writeAttribute("failures", Long.toString(findings.stream().filter(fails).count()));
    xml.writeAttribute("errors", "0");
    xml.writeAttribute("skipped", Long.toString(findings.stream().filter(skipped).count()));
    xml.writeAttribute("time", seconds(findings.stream().mapToDouble(Finding::ms).sum()));
    for (Finding finding : findings) {
      xml.writeCharacters("\n  ");
      xml.writeStartElement("testcase");
      xml.writeAttribute("classname", Markup.oneLine(name + "." + finding.engine()));
      xml.writeAttribute("name", Markup.oneLine(finding.subject()));
      xml.writeAttribute("time", seconds(finding.ms()));
      if (fails.or(skipped).test(finding)) {
        xml.writeEmptyElement(skipped.test(finding) ? "skipped" : "failure");
        xml.writeAttribute("message", Markup.oneLine(finding.sentence()));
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

  private static String seconds(double ms) {
    return String.format(Locale.ROOT, "%.6f", ms / 1000);
  }
}
