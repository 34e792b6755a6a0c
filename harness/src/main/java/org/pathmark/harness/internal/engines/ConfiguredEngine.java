package org.pathmark.harness.internal.engines;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;
import org.pathmark.generator.InputException;
import org.pathmark.harness.internal.texts.OwnText;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.Protocol.Cold;
import org.pathmark.harness.suite.EngineSpec;
import org.pathmark.harness.suite.Styles;

/**
 * An engine of a run: what the suite asks, and the adapter that will do it.
 *
 * @param getsOurs whether any query of the run has a meaning, for which Pathmark writes texts
 * @param getsOwn whether the user has written any text for it
 */
public record ConfiguredEngine(
    EngineSpec spec,
    EngineProvider provider,
    long suiteMemory,
    Styles suiteStyles,
    boolean getsOurs,
    boolean getsOwn) {
  public static final String DIRECT_SUFFIX = "+direct";
  public static final String OWN_SUFFIX = "+own";

  private static final String BUILT_IN = "org.pathmark.adapter.";
  private static final int LONGEST_MESSAGE = 500;
  private static final String HIDDEN = "***";
  private static final Pattern SECRET_NAME =
      Pattern.compile("(password|passwd|secret|token)$", Pattern.CASE_INSENSITIVE);

  /** An engine of a run without texts of the user's. */
  public ConfiguredEngine(
      EngineSpec spec, EngineProvider provider, long suiteMemory, Styles suiteStyles) {
    this(spec, provider, suiteMemory, suiteStyles, true, false);
  }

  public String name() {
    return spec.name();
  }

  /** The name of its first results, under which its loads and faults are recorded. */
  public String firstName() {
    return name(styles().get(0));
  }

  /** The syntax of the texts that it takes from a user, if it takes any. */
  public Optional<TextSyntax> syntax() {
    return provider instanceof ServerProvider servers && servers.takesTexts()
        ? TextSyntax.of(provider.language())
        : Optional.empty();
  }

  /** The one of a query's texts that is meant for it. */
  public Optional<OwnText> choose(List<OwnText> texts) {
    return syntax().flatMap(own -> OwnText.choose(texts, own, name(), provider.name()));
  }

  /** The styles in which it is timed. */
  public List<Style> styles() {
    return Stream.concat(
            getsOurs ? ourStyles().stream() : Stream.empty(),
            getsOwn ? Stream.of(Style.OWN) : Stream.empty())
        .toList();
  }

  private List<Style> ourStyles() {
    return switch (Objects.requireNonNullElse(spec.style(), suiteStyles)) {
      case PLANNED -> List.of(Style.PLANNED);
      case DIRECT -> List.of(Style.DIRECT);
      case BEST -> List.of(Style.BEST);
      case BOTH -> List.of(Style.PLANNED, Style.DIRECT);
    };
  }

  /** The name of its results in one of its styles. */
  public String name(Style style) {
    if (style == Style.OWN) {
      return name() + OWN_SUFFIX;
    }
    return style == ourStyles().get(0) ? name() : name() + DIRECT_SUFFIX;
  }

  public long memory() {
    return Objects.requireNonNullElse(spec.memory(), suiteMemory);
  }

  public boolean isUsersServer() {
    return spec.url() != null;
  }

  /**
   * A server, an image or an own build needs nothing from this machine that the adapter would look
   * for.
   */
  public Optional<String> unavailableReason() {
    return isUsersServer() || spec.image() != null || spec.home() != null
        ? Optional.empty()
        : provider.unavailableReason();
  }

  /** The cold mode that it will have, as far as can be told before it has started. */
  public Cold cold(Cold asked) {
    return (isUsersServer() && spec.restart().isEmpty()) || spec.image() != null
        ? Cold.RECONNECT
        : asked;
  }

  EngineSettings.Builder settings(Path directory) {
    return EngineSettings.builder(name(), directory)
        .version(spec.version())
        .url(spec.url())
        .home(spec.home())
        .java(spec.java())
        .loadCommand(spec.load())
        .memory(memory())
        .options(spec.settings());
  }

  /** Lets the adapter refuse the settings now, and not after other engines have run for hours. */
  public void requireValidSettings() {
    if (spec.home() != null && !Files.isDirectory(spec.home())) {
      throw new InputException(name() + ": its home " + spec.home() + " is no folder");
    }
    if (spec.java() != null && !Files.exists(spec.java())) {
      throw new InputException(name() + ": its java " + spec.java() + " does not exist");
    }
    if (!spec.load().isEmpty() && !provider.acceptsLoadCommand()) {
      throw new InputException(
          name() + ": " + provider.name() + " loads by itself, and takes no load command");
    }
    if (spec.image() == null && unavailableReason().isEmpty()) {
      // An engine that never starts puts nothing into its folder.
      Path unused = Path.of(System.getProperty("java.io.tmpdir"), "pathmark-unused");
      Server.of(provider, settings(unused).build()).close();
    }
  }

  /** Its entries in the manifest before it has started, one for each style. */
  public List<EngineEntry> entries(Cold cold) {
    return styles().stream().map(style -> entry(cold, style)).toList();
  }

  private EngineEntry entry(Cold cold, Style style) {
    Map<String, String> asked = new TreeMap<>();
    spec.settings().forEach((key, value) -> asked.put("settings." + key, value));
    Optional.ofNullable(spec.version()).ifPresent(version -> asked.put("version", version));
    Optional.ofNullable(spec.url()).ifPresent(url -> asked.put("url", url));
    Optional.ofNullable(spec.image()).ifPresent(image -> asked.put("image", image));
    if (!isUsersServer()) {
      asked.put("memory", Long.toString(memory()));
    }
    if (spec.home() != null) {
      asked.put("home", spec.home().toString());
      asked.put("home.sha256", BuildDigest.of(spec.home()));
    }
    Optional.ofNullable(spec.java()).ifPresent(java -> asked.put("java.home", java.toString()));
    // A command's words may hold a password.
    Map.of("restart", spec.restart(), "load", spec.load(), "clear-cache", spec.clearCache())
        .forEach(
            (key, words) -> {
              if (!words.isEmpty()) {
                asked.put(key, "command");
              }
            });
    return new EngineEntry(
        name(style),
        provider.name(),
        provider.language(),
        hideSecrets(asked, text -> text),
        cold(cold),
        null,
        Map.of(),
        null,
        style,
        style == styles().get(0) ? null : name(),
        translation(style));
  }

  /**
   * Names the source of its texts. An outside adapter for one of Pathmark's languages is taken to
   * use Pathmark's translator, and the best style to use the planner, since those are the cautious
   * guesses.
   */
  private String translation(Style style) {
    if (style == Style.OWN) {
      return "own " + provider.language();
    }
    boolean ours =
        provider.getClass().getName().startsWith(BUILT_IN)
            || ServiceLoader.load(Translator.class).stream()
                .filter(found -> found.type().getName().startsWith(BUILT_IN))
                .anyMatch(found -> found.get().language().equals(provider.language()));
    if (ours && style != Style.DIRECT) {
      return "planner";
    }
    return style.label() + " " + (ours ? provider.language() : provider.name());
  }

  /** The text without this engine's password and token, which a server may repeat. */
  public String redact(String text) {
    EngineSettings settings = settings(Path.of("")).build();
    return Stream.concat(settings.password().stream(), settings.token().stream())
        .filter(secret -> !secret.isEmpty())
        .reduce(text, (rest, secret) -> rest.replace(secret, HIDDEN));
  }

  /** A message as one short line that is safe to save and show. */
  public String brief(String text) {
    String line = redact(text).strip().replaceAll("\\s*\\R\\s*", " ");
    return line.codePointCount(0, line.length()) <= LONGEST_MESSAGE
        ? line
        : line.substring(0, line.offsetByCodePoints(0, LONGEST_MESSAGE)) + " ...";
  }

  public Map<String, String> redact(Map<String, String> settings) {
    return hideSecrets(settings, this::redact);
  }

  private static Map<String, String> hideSecrets(
      Map<String, String> settings, UnaryOperator<String> others) {
    Map<String, String> safe = new TreeMap<>();
    settings.forEach(
        (key, value) ->
            safe.put(key, SECRET_NAME.matcher(key).find() ? HIDDEN : others.apply(value)));
    return safe;
  }
}
