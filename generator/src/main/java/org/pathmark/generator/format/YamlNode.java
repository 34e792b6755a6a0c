package org.pathmark.generator.format;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.internal.text.Words;

/**
 * A value in a YAML file that knows its line. Keys are found in any letter case, with or without
 * hyphens and underscores. A value of the wrong kind is an {@link InputException} at its line.
 */
public final class YamlNode {
  private final Place place;
  private final String name;
  private final @Nullable String scalar;
  private final @Nullable List<YamlNode> items;
  private final @Nullable Map<String, YamlNode> entries;

  YamlNode(
      Place place,
      String name,
      @Nullable String scalar,
      @Nullable List<YamlNode> items,
      @Nullable Map<String, YamlNode> entries) {
    this.place = place;
    this.name = name;
    this.scalar = scalar;
    this.items = items;
    this.entries = entries;
  }

  /** Reads a file in any common encoding. */
  public static YamlNode read(Path file, Consumer<String> warnings) {
    return parse(file.toString(), TextFiles.read(file, Limits.CONFIGURATION_BYTES, warnings));
  }

  /** Parses text that messages will call {@code source}. */
  public static YamlNode parse(String source, String text) {
    return YamlParser.parse(source, text);
  }

  /** This value as that of a key: messages then name the key and its line. */
  YamlNode under(String key, Place keyPlace) {
    return new YamlNode(keyPlace, key, scalar, items, entries);
  }

  /** This map without one key. */
  YamlNode without(String key) {
    Map<String, YamlNode> others = new LinkedHashMap<>(entries());
    others.keySet().removeIf(written -> Words.fold(written).equals(Words.fold(key)));
    return new YamlNode(place, name, null, null, others);
  }

  Place place() {
    return place;
  }

  /** Whether this is a map. */
  public boolean isMap() {
    return entries != null;
  }

  /** Whether this is a list. */
  public boolean isList() {
    return items != null;
  }

  /** Whether this is a single text or number. */
  public boolean isScalar() {
    return scalar != null;
  }

  /** Whether nothing, {@code ~} or {@code null} was written. */
  public boolean isEmpty() {
    return scalar == null && items == null && entries == null;
  }

  /** An error at this value's line, for the caller to throw. */
  public InputException error(String cause) {
    return place.error(name.isEmpty() ? cause : name + ": " + cause);
  }

  /** Refuses a map that has any other key, or one of them twice, and returns it. */
  public YamlNode allowKeys(String... keys) {
    Set<String> seen = new HashSet<>();
    for (Map.Entry<String, YamlNode> entry : entries().entrySet()) {
      Place at = entry.getValue().place;
      String key = at.check(() -> Words.match("key", entry.getKey(), Arrays.asList(keys)));
      if (!seen.add(key)) {
        throw at.error("the key " + Words.show(key) + " is given twice");
      }
    }
    return this;
  }

  /** The value of a key of this map, unless the key is absent or has no value. */
  public Optional<YamlNode> find(String key) {
    String folded = Words.fold(key);
    for (Map.Entry<String, YamlNode> entry : entries().entrySet()) {
      if (Words.fold(entry.getKey()).equals(folded) && !entry.getValue().isEmpty()) {
        return Optional.of(entry.getValue());
      }
    }
    return Optional.empty();
  }

  /** The value of a key that this map must have. */
  public YamlNode get(String key) {
    return find(key).orElseThrow(() -> error(Words.show(key) + " is missing"));
  }

  /** The keys as written and their values, in file order. An empty value has none. */
  public Map<String, YamlNode> entries() {
    if (entries == null && !isEmpty()) {
      throw error("expected 'key: value' pairs, but found " + describe());
    }
    return entries == null ? Map.of() : Collections.unmodifiableMap(entries);
  }

  /** The items of a list. Any other value is a list of one, and an empty value a list of none. */
  public List<YamlNode> list() {
    if (items != null) {
      return Collections.unmodifiableList(items);
    }
    return isEmpty() ? List.of() : List.of(this);
  }

  /** A single value, as written. */
  public String text() {
    if (scalar == null) {
      throw error("expected a single value, but found " + describe());
    }
    return scalar;
  }

  /** As {@link Numbers#count}. */
  public long count() {
    return as(Numbers::count);
  }

  /** As {@link Numbers#count}, within the range of an {@code int}. */
  public int integer() {
    long count = count();
    if (count > Integer.MAX_VALUE) {
      throw error(count + " is too large");
    }
    return (int) count;
  }

  /** As {@link Numbers#decimal}. */
  public double decimal() {
    return as(Numbers::decimal);
  }

  /** As {@link Numbers#duration}. */
  public Duration duration() {
    return as(Numbers::duration);
  }

  /** True or false, yes or no, on or off. */
  public boolean bool() {
    return as(Words::bool);
  }

  /** The constant that this value names. */
  public <E extends Enum<E>> E choice(Class<E> type) {
    return as(word -> Words.choice("value", word, type));
  }

  /** Converts a single value, and gives this line to a refusal of it. */
  public <T> T as(Function<String, T> convert) {
    String text = text();
    try {
      return convert.apply(text);
    } catch (InputException | IllegalArgumentException refused) {
      throw error(String.valueOf(refused.getMessage()));
    }
  }

  private String describe() {
    if (scalar != null) {
      return Words.show(scalar);
    }
    if (isEmpty()) {
      return "nothing";
    }
    return isList() ? "a list" : "a map";
  }
}
