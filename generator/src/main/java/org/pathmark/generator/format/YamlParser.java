package org.pathmark.generator.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Builds {@link YamlNode}s from SnakeYAML's events. Scalars stay text, so a type named {@code no}
 * keeps its name, and no tag can make an object.
 */
final class YamlParser {
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  private static final Pattern FRACTION = Pattern.compile("[0-9]+ ?[%a-zA-Z]{0,3}");

  private static final Pattern PASTED_KEY = Pattern.compile("(?md)^([ \\w-]++:)\\xA0");

  private record Anchored(YamlNode node, long values) {}

  private final String file;
  private final Parser events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;
  private long aliased;

  private YamlParser(String file, String text) {
    this.file = file;
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Limits.CONFIGURATION_BYTES);
    events = new ParserImpl(new StreamReader(text), options);
  }

  static YamlNode parse(String file, String text) {
    try {
      return new YamlParser(file, tidySpace(text)).document();
    } catch (MarkedYAMLException fault) {
      Mark mark = fault.getProblemMark();
      Mark context = fault.getContextMark();
      String cause = "not valid YAML: " + fault.getProblem();
      if (context != null) {
        cause += " (" + fault.getContext() + " from line " + (context.getLine() + 1) + ")";
      }
      throw InputException.at(file, mark == null ? 1 : mark.getLine() + 1L, cause);
    } catch (ReaderException fault) {
      long line =
          text.chars()
              .limit(text.indexOf(fault.getCodePoint()) + 1L)
              .filter(c -> c == '\n')
              .count();
      throw InputException.at(file, line + 1, "not valid YAML: it holds a control character");
    } catch (YAMLException | IllegalArgumentException | IndexOutOfBoundsException fault) {
      // SnakeYAML lets the last two escape for a bad escape sequence and a split surrogate pair.
      throw new InputException(file + ": not valid YAML: " + fault.getMessage(), fault);
    }
  }

  /** SnakeYAML refuses a stray tab around a line, and a no-break space after a key. */
  private static String tidySpace(String text) {
    StringJoiner lines = new StringJoiner("\n");
    for (String line : PASTED_KEY.matcher(text).replaceAll("$1 ").split("\n", -1)) {
      String trimmed = Words.trim(line);
      lines.add(
          trimmed.startsWith("#")
              ? trimmed
              : line.substring(0, line.indexOf(trimmed) + trimmed.length()));
    }
    return lines.toString();
  }

  private YamlNode document() {
    events.getEvent();
    YamlNode root = new YamlNode(new Place(file, 1), "", null, null, null);
    while (!events.getEvent().is(Event.ID.StreamEnd)) {
      YamlNode next = node("", 0);
      if (!root.isEmpty() && !next.isEmpty()) {
        throw next.error("a second YAML document starts here; a file holds one");
      }
      root = next.isEmpty() ? root : next;
      events.getEvent();
    }
    return root;
  }

  private Place place(Event event) {
    return new Place(file, event.getStartMark().getLine() + 1L);
  }

  private YamlNode node(String name, int depth) {
    NodeEvent event = (NodeEvent) events.getEvent();
    Place place = place(event);
    place.limit(depth, Limits.NESTING, "levels of nesting");
    if (event instanceof AliasEvent) {
      Anchored anchored = anchors.get(event.getAnchor());
      if (anchored == null) {
        throw place.error(
            Words.unknown("anchor", event.getAnchor(), new TreeSet<>(anchors.keySet())));
      }
      values += anchored.values();
      aliased += anchored.values();
      place.limit(aliased, Limits.ALIAS_VALUES, "values repeated through aliases");
      return anchored.node();
    }
    long before = values++;
    YamlNode node;
    if (event instanceof ScalarEvent scalar) {
      boolean empty = scalar.isPlain() && NULLS.contains(scalar.getValue());
      String text = scalar.isPlain() ? Words.trim(scalar.getValue()) : scalar.getValue();
      node = new YamlNode(place, name, empty ? null : text, null, null);
    } else if (event.is(Event.ID.SequenceStart)) {
      List<YamlNode> items = new ArrayList<>();
      while (!events.checkEvent(Event.ID.SequenceEnd)) {
        items.add(node(name, depth + 1));
      }
      events.getEvent();
      node = new YamlNode(place, name, null, items, null);
    } else {
      boolean flow = ((CollectionStartEvent) event).isFlow();
      node = new YamlNode(place, name, null, null, entries(flow, depth + 1));
    }
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), new Anchored(node, values - before));
    }
    return node;
  }

  private Map<String, YamlNode> entries(boolean flow, int depth) {
    Map<String, YamlNode> entries = new LinkedHashMap<>();
    List<YamlNode> merged = new ArrayList<>();
    String lastKey = "";
    int lastNumberEnd = -2;
    while (!events.checkEvent(Event.ID.MappingEnd)) {
      Event first = events.peekEvent();
      Place place = place(first);
      YamlNode keyNode = node("", depth);
      String key =
          keyNode.isEmpty() && first instanceof ScalarEvent s ? s.getValue() : keyNode.text();
      Event second = events.peekEvent();
      YamlNode value = node(key, depth).under(key, place);
      YamlNode last = entries.get(lastKey);
      if (last != null
          && first.getStartMark().getIndex() == lastNumberEnd + 1
          && value.isEmpty()
          && FRACTION.matcher(key).matches()) {
        // In {mean: 1,5} YAML sees a key "5" without a value, and the writer a decimal comma.
        entries.put(
            lastKey, new YamlNode(last.place(), lastKey, last.text() + "," + key, null, null));
        lastNumberEnd = first.getEndMark().getIndex();
        continue;
      }
      if (key.equals("<<") && first instanceof ScalarEvent scalar && scalar.isPlain()) {
        merged.addAll(value.list());
      } else if (entries.putIfAbsent(key, value) != null) {
        throw place.error("the key " + Words.show(key) + " is given twice");
      }
      lastKey = key;
      boolean number = flow && value.isScalar() && FRACTION.matcher(value.text()).matches();
      lastNumberEnd = number ? second.getEndMark().getIndex() : -2;
    }
    events.getEvent();
    for (YamlNode defaults : merged) {
      defaults.entries().forEach(entries::putIfAbsent);
    }
    return entries;
  }
}
