package org.pathmark.generator.internal.graphfile;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * The language tags of a graph's literals. RDF takes {@code en-US} and {@code en-us} for the same
 * tag, so the spelling that comes first stands for all.
 */
final class LanguageTags {
  private final Map<String, String> spellings = new HashMap<>();

  /** The name of the node for a literal with a tag, as N-Triples writes it. */
  String add(String literal) {
    String tag = literal.substring(literal.lastIndexOf('@') + 1);
    String first = spellings.putIfAbsent(tag.toLowerCase(Locale.ROOT), tag);
    return first == null || first.equals(tag) ? literal : respelled(literal);
  }

  /** Any name, with the tag that it may have spelled as in the graph. */
  String respelled(String name) {
    int tag = name.lastIndexOf("\"@") + 2;
    String first = tag < 2 ? null : spellings.get(name.substring(tag).toLowerCase(Locale.ROOT));
    return first == null ? name : name.substring(0, tag) + first;
  }
}
