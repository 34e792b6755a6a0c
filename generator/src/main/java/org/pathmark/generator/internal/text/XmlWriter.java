package org.pathmark.generator.internal.text;

import java.util.ArrayDeque;
import java.util.Deque;
import org.pathmark.generator.InputException;

/** Writes indented XML, one element a line. Attributes are given as name, value, name, value. */
public final class XmlWriter {
  private final StringBuilder xml = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();

  /** Whether the text comes back unchanged from an element or an attribute. */
  public static boolean keeps(String text) {
    return !text.isEmpty()
        && Words.trim(text).equals(text)
        && text.codePoints().noneMatch(Quoting::needsEscape);
  }

  public XmlWriter open(String name, Object... attributes) {
    tag(name, attributes).append(">\n");
    open.push(name);
    return this;
  }

  public XmlWriter close() {
    String name = open.pop();
    xml.append("  ".repeat(open.size())).append("</").append(name).append(">\n");
    return this;
  }

  public XmlWriter empty(String name, Object... attributes) {
    tag(name, attributes).append("/>\n");
    return this;
  }

  public XmlWriter text(String name, Object text, Object... attributes) {
    tag(name, attributes).append('>').append(escape(text)).append("</").append(name).append(">\n");
    return this;
  }

  private StringBuilder tag(String name, Object... attributes) {
    xml.append("  ".repeat(open.size())).append('<').append(name);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.append(' ')
          .append(attributes[i])
          .append("=\"")
          .append(escape(attributes[i + 1]))
          .append('"');
    }
    return xml;
  }

  private static String escape(Object value) {
    String text = value instanceof Double number ? Words.decimal(number) : value.toString();
    if (!keeps(text)) {
      throw new InputException("gMark XML cannot hold the name " + Quoting.quote(text));
    }
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  @Override
  public String toString() {
    return xml.toString();
  }
}
