package org.pathmark.generator.internal.text;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.pathmark.generator.InputException;

/** An element that knows its line. Element and attribute names are found in any letter case. */
public final class XmlElement {
  private static final Pattern INTERNAL_SUBSET = Pattern.compile("<!DOCTYPE[^<>\\[]*+\\[");

  private final String name;
  private final Place place;
  private final Map<String, String> attributes = new LinkedHashMap<>();
  private final List<XmlElement> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder(0);

  private XmlElement(String name, Place place) {
    this.name = name;
    this.place = place;
  }

  /** Parses a document. No DTD is read and no entity expanded, so no other file is opened. */
  public static XmlElement parse(String file, String document) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // XML allows nothing before its declaration, but people leave blank lines there.
    String trimmed = Words.trim(document);
    long skipped = document.chars().limit(document.indexOf(trimmed)).filter(c -> c == '\n').count();
    XmlElement top = new XmlElement("", new Place(file, 1));
    Deque<XmlElement> open = new ArrayDeque<>(List.of(top));
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(trimmed));
      while (reader.hasNext()) {
        switch (reader.next()) {
          case XMLStreamConstants.START_ELEMENT -> {
            Place place = new Place(file, skipped + reader.getLocation().getLineNumber());
            place.limit(open.size(), Limits.NESTING, "levels of nesting");
            XmlElement element = start(reader, place);
            open.element().children.add(element);
            open.push(element);
          }
          case XMLStreamConstants.END_ELEMENT -> open.pop();
          case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
              open.element().append(reader.getText());
          case XMLStreamConstants.DTD -> {
            if (INTERNAL_SUBSET.matcher(trimmed).find()) {
              throw InputException.at(
                  file,
                  skipped + reader.getLocation().getLineNumber(),
                  "a DTD and its entities are not read; remove the <!DOCTYPE>");
            }
          }
          default -> {}
        }
      }
    } catch (XMLStreamException fault) {
      int line = fault.getLocation() == null ? 1 : Math.max(1, fault.getLocation().getLineNumber());
      String cause =
          String.valueOf(fault.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
      throw InputException.at(file, skipped + line, "not valid XML: " + cause);
    } catch (MissingResourceException fault) {
      // The JDK has no message for some faults inside a DOCTYPE.
      throw new InputException(file + ": not valid XML: a fault in the <!DOCTYPE>", fault);
    }
    return top.children.get(0);
  }

  private static XmlElement start(XMLStreamReader reader, Place place) {
    XmlElement element = new XmlElement(reader.getLocalName(), place);
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      // Those of another vocabulary, such as xsi:schemaLocation, are not ours to judge.
      if (reader.getAttributeNamespace(i) == null) {
        element.attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
      }
    }
    return element;
  }

  private void append(String more) {
    if (!text.isEmpty() || !more.isBlank()) {
      text.append(more);
    }
  }

  public String name() {
    return name;
  }

  public boolean is(String keyword) {
    return name.equals(keyword) || Words.fold(name).equals(Words.fold(keyword));
  }

  public Place place() {
    return place;
  }

  public InputException error(String cause) {
    return place.error("<" + name + ">: " + cause);
  }

  /** Refuses any other child, and text between the children. */
  public XmlElement allowChildren(String... names) {
    for (XmlElement child : children) {
      if (Arrays.stream(names).noneMatch(child::is)) {
        throw child.place.error(Words.unknown("element", child.name, Arrays.asList(names)));
      }
    }
    if (!Words.trim(text.toString()).isEmpty()) {
      throw error("unexpected text " + Words.show(Words.trim(text.toString())));
    }
    return this;
  }

  public XmlElement allowAttributes(String... names) {
    Set<String> seen = new HashSet<>();
    for (String attribute : attributes.keySet()) {
      if (!seen.add(place.check(() -> Words.match("attribute", attribute, Arrays.asList(names))))) {
        throw error("the attribute " + Words.show(attribute) + " is given twice");
      }
    }
    return this;
  }

  public List<XmlElement> children() {
    return children;
  }

  public List<XmlElement> all(String keyword) {
    return children.stream().filter(child -> child.is(keyword)).toList();
  }

  /** The first such child. As in the original gMark the first counts, but here not in silence. */
  public Optional<XmlElement> first(String keyword, Consumer<String> warnings) {
    List<XmlElement> found = all(keyword);
    for (int i = 1; i < found.size(); i++) {
      warnings.accept(
          found
              .get(i)
              .place
              .warning(
                  "a second <"
                      + keyword
                      + ">; the first, at line "
                      + found.get(0).place.line()
                      + ", counts"));
    }
    return found.stream().findFirst();
  }

  public XmlElement require(String keyword, Consumer<String> warnings) {
    return first(keyword, warnings).orElseThrow(() -> error("<" + keyword + "> is missing"));
  }

  /** The text without surrounding space, of an element that has no children. */
  public String text() {
    if (!children.isEmpty()) {
      throw error("expected text, but found <" + children.get(0).name + ">");
    }
    return Words.trim(text.toString());
  }

  public <T> T text(Function<String, T> convert) {
    return convert(text(), convert);
  }

  public <T> Optional<T> attribute(String keyword, Function<String, T> convert) {
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      if (Words.fold(attribute.getKey()).equals(Words.fold(keyword))) {
        return Optional.of(convert(Words.trim(attribute.getValue()), convert));
      }
    }
    return Optional.empty();
  }

  public <T> T requireAttribute(String keyword, Function<String, T> convert) {
    return attribute(keyword, convert)
        .orElseThrow(() -> error("the attribute " + Words.show(keyword) + " is missing"));
  }

  private <T> T convert(String value, Function<String, T> convert) {
    try {
      return convert.apply(value);
    } catch (InputException | IllegalArgumentException refused) {
      throw error(String.valueOf(refused.getMessage()));
    }
  }
}
