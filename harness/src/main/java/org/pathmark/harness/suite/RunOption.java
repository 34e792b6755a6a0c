package org.pathmark.harness.suite;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Numbers;
import org.pathmark.generator.format.YamlNode;
import org.pathmark.harness.suite.Key.Form;

/**
 * Reads one field of {@link Choices} from a suite or a flag, as its declaration says. It is public
 * only for the command line.
 */
public final class RunOption {
  private static final List<RunOption> ALL =
      Stream.of(Choices.class.getDeclaredFields())
          .filter(field -> field.isAnnotationPresent(Key.class))
          .map(RunOption::new)
          .toList();

  private static final String NUMBER = "\\d{1,9}(\\.\\d{1,6})?";
  private static final String POSITIVE = "(?=.*[1-9])" + NUMBER;

  private final Field field;
  private final Key key;

  /** The type of its value, or of one item if that is a list. */
  private final Class<?> item;

  private RunOption(Field field) {
    this.field = field;
    key = field.getAnnotation(Key.class);
    item =
        field.getGenericType() instanceof ParameterizedType list
            ? (Class<?>) list.getActualTypeArguments()[0]
            : field.getType();
  }

  /**
   * An option as a command line offers it.
   *
   * @param label the name of its value, which is empty for a switch
   * @param type what the command line is to make of a value; a String is parsed by the option
   * @param repeats whether it takes a list
   * @param splits whether commas separate the items of that list
   */
  public record Flag(
      List<String> names,
      String label,
      String help,
      Class<?> type,
      boolean repeats,
      boolean splits) {}

  /** The options that have a flag of their own. */
  public static List<RunOption> withFlags() {
    return ALL.stream().filter(option -> !option.key.flag().isEmpty()).toList();
  }

  /** The options that this part of a suite may give. */
  static List<RunOption> in(Key.Part part) {
    return ALL.stream().filter(option -> List.of(option.key.in()).contains(part)).toList();
  }

  /** What a run takes where neither a flag nor the suite says. */
  static Choices defaults() {
    Choices defaults = new Choices();
    for (RunOption option : ALL) {
      if (!option.key.otherwise().isEmpty()) {
        option.read(YamlNode.parse(option.key(), option.key.otherwise()), Path.of(""), defaults);
      }
    }
    return defaults;
  }

  /** Its key in a suite. */
  String key() {
    return field.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
  }

  /** Its flag. */
  public Flag flag() {
    List<String> words = List.of(key.flag().split(" ", -1));
    boolean simple =
        item.isEnum() || List.of(Boolean.class, Integer.class, Path.class).contains(item);
    return new Flag(
        words.stream().filter(word -> word.startsWith("-")).toList(),
        item == Boolean.class ? "" : words.get(words.size() - 1),
        key.help().replace("{}", key.otherwise()),
        simple ? item : String.class,
        isList(),
        isList() && (item == Long.class || item == String.class));
  }

  /** Stores what its flag was given: one value of the flag's type, or a list if it repeats. */
  public void set(Choices choices, Object given) {
    Stream<?> values = given instanceof List<?> list ? list.stream() : Stream.of(given);
    try {
      store(choices, values.flatMap(this::fromFlag).toList());
    } catch (InputException refused) {
      throw new InputException(flag().names().get(0) + ": " + refused.getMessage(), refused);
    }
  }

  private Stream<?> fromFlag(Object value) {
    if (!(value instanceof String text)) {
      return Stream.of(value);
    }
    return item == EngineSpec.class ? EngineSpec.parseList(text).stream() : Stream.of(parse(text));
  }

  /** Stores the value of its key. Paths start at the folder of the suite's file. */
  void read(YamlNode value, Path file, Choices choices) {
    List<YamlNode> nodes = isList() ? value.list() : List.of(value);
    store(choices, nodes.stream().map(node -> fromSuite(node, file)).toList());
  }

  @SuppressWarnings("unchecked") // The class of an enum is that of its constants.
  private Object fromSuite(YamlNode node, Path file) {
    if (key.form() == Form.JOINED) {
      return node.list().stream().map(YamlNode::text).collect(joining(","));
    } else if (key.form() == Form.AT_LEAST_ONE && node.integer() < 1) {
      throw node.error("must be at least 1");
    } else if (item == Integer.class) {
      return node.integer();
    } else if (item == Boolean.class) {
      return node.bool();
    } else if (item == Path.class) {
      return node.as(file::resolveSibling);
    } else if (item == EngineSpec.class) {
      return EngineKeys.read(node, file);
    }
    return item.isEnum() ? node.choice(item.asSubclass(Enum.class)) : node.as(this::parse);
  }

  private Object parse(String text) {
    return switch (key.form()) {
      case SEED -> seed(text);
      case MEMORY -> Memory.parse(text);
      case PERCENT -> Percent.parse(text);
      case TIME_OR_ZERO -> WarmUpTime.parse(text);
      case RATE -> matching(text, "max|" + POSITIVE, "a rate above 0, such as 200, or max");
      case OBJECTIVE -> objective(text);
      case WEIGHT -> matching(text, ".+=" + NUMBER, "a name and its weight, such as near=9");
      default ->
          item == Duration.class
              ? Numbers.duration(text)
              : item == Long.class ? Numbers.count(text) : text;
    };
  }

  private static String matching(String text, String pattern, String wanted) {
    if (!text.strip().matches(pattern)) {
      throw new InputException("'" + text + "' is not " + wanted);
    }
    return text.strip();
  }

  private static String objective(String text) {
    String objective =
        matching(text, "p[1-9]\\d(\\.\\d{1,3})?=.+", "a percentile and a time, such as p99=200ms");
    Numbers.duration(objective.substring(objective.indexOf('=') + 1));
    return objective;
  }

  /** The value of each option from the first of these that has one. */
  static Choices merge(Choices... ranked) {
    Choices merged = new Choices();
    try {
      for (RunOption option : ALL) {
        for (int i = 0; i < ranked.length && option.field.get(merged) == null; i++) {
          option.field.set(merged, option.field.get(ranked[i]));
        }
      }
    } catch (IllegalAccessException defect) {
      throw new LinkageError("each option must be open to its package", defect);
    }
    return merged;
  }

  private static long seed(String text) {
    try {
      return Long.parseLong(text.strip());
    } catch (NumberFormatException other) {
      return Numbers.count(text);
    }
  }

  private boolean isList() {
    return field.getType() == List.class;
  }

  private void store(Choices choices, List<?> values) {
    try {
      field.set(choices, isList() ? values : values.get(0));
    } catch (IllegalAccessException defect) {
      throw new LinkageError(field + " must be open to its package", defect);
    }
  }
}
