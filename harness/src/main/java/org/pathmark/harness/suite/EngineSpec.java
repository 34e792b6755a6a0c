package org.pathmark.harness.suite;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;

/**
 * An engine as a suite asks for it.
 *
 * @param name its name in the results
 * @param kind the adapter; null where the URL decides
 * @param version the version to fetch, if not the adapter's default
 * @param url a server that the user runs
 * @param image a container image to start
 * @param restart the words of a command that restarts the user's server, if any
 * @param memory its bytes, if not the suite's
 * @param settings settings in its own vocabulary
 * @param style its styles, if not the suite's
 * @param home the folder of the user's own build
 * @param java the JDK for its process, if the user names one
 * @param load the words of a command that bulk-loads a file into the user's server, if any
 * @param clearCache the words of a command that empties that server's cache of results, if any
 */
public record EngineSpec(
    String name,
    @Nullable String kind,
    @Nullable String version,
    @Nullable String url,
    @Nullable String image,
    List<String> restart,
    @Nullable Long memory,
    Map<String, String> settings,
    @Nullable Styles style,
    @Nullable Path home,
    @Nullable Path java,
    List<String> load,
    List<String> clearCache) {
  private static final String WORD = "[\\p{L}\\p{N}][\\p{L}\\p{N}_.+-]*";
  private static final String VERSIONED = WORD + "(?:@" + WORD + ")?";

  /** Something with a scheme, or with brackets like a cluster's {@code local[4]}. */
  private static final String ADDRESS = "[\\w+-]+[:\\[].+";

  /** A version starts with neither a slash nor a dot, so a folder is told from one by those. */
  private static final String FOLDER = "(?:~|\\.\\.?)?/";

  private static final Pattern FORM =
      Pattern.compile(
          "(?:(%s)\\s*=\\s*)?(?:(%s)(?:@(?:(%s)|(%s.*)))?|(%s))"
              .formatted(VERSIONED, WORD, WORD, FOLDER, ADDRESS));

  /**
   * A comma before another engine. One inside brackets or between a URL's hosts does not match, nor
   * one in a password, where what follows the {@code @} is no version.
   */
  private static final Pattern SEPARATOR =
      Pattern.compile(
          ",(?![^\\[]*])(?=\\s*(?:"
              + WORD
              + "(?:@"
              + FOLDER
              + "|(?:@\\d[\\w.+-]*)?\\s*(?:=|,|$))|$|[\\w+:]+://))");

  private static final Pattern CREDENTIALS =
      Pattern.compile(
          "://[^?]*@|://[^/]*:[^/]*@|[?&;][\\w.-]*(?:pass|pwd|secret|token|api[_-]?key)[\\w.-]*=",
          Pattern.CASE_INSENSITIVE);

  public EngineSpec {
    if (!name.matches(VERSIONED)) {
      throw new InputException("an engine's name takes only letters, digits and _ . + -");
    }
    if (Stream.of(version, url, image, home).filter(Objects::nonNull).count() > 1) {
      throw new InputException(name + " can have only one of version, url, image and home");
    }
    if (kind == null && url == null) {
      throw new InputException(name + " needs an engine or a url");
    }
    if (url == null && !(restart.isEmpty() && load.isEmpty() && clearCache.isEmpty())) {
      String key = !restart.isEmpty() ? "restart" : !load.isEmpty() ? "load" : "clear-cache";
      throw new InputException(name + " has a " + key + " command, which only a url can use");
    }
    if (java != null && image != null) {
      throw new InputException(name + " runs on the Java of its image, so it takes no java");
    }
    // The message must not repeat the URL, which would put the password into a CI log.
    if (Stream.concat(Stream.ofNullable(url), settings.values().stream())
        .anyMatch(text -> CREDENTIALS.matcher(text).find())) {
      String prefix = "PATHMARK_" + name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
      throw new InputException(
          "a URL of "
              + name
              + " holds credentials; take them out and set "
              + prefix
              + "_USER and "
              + prefix
              + "_PASSWORD, or "
              + prefix
              + "_TOKEN");
    }
    restart = List.copyOf(restart);
    load = List.copyOf(load);
    clearCache = List.copyOf(clearCache);
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
  }

  /** A release, an image, or a server that needs no commands but a restart. */
  public EngineSpec(
      String name,
      @Nullable String kind,
      @Nullable String version,
      @Nullable String url,
      @Nullable String image,
      List<String> restart,
      @Nullable Long memory,
      Map<String, String> settings,
      @Nullable Styles style) {
    this(
        name, kind, version, url, image, restart, memory, settings, style, null, null, List.of(),
        List.of());
  }

  /** The same, in the suite's styles. */
  public EngineSpec(
      String name,
      @Nullable String kind,
      @Nullable String version,
      @Nullable String url,
      @Nullable String image,
      List<String> restart,
      @Nullable Long memory,
      Map<String, String> settings) {
    this(name, kind, version, url, image, restart, memory, settings, null);
  }

  /**
   * Reads {@code KIND}, {@code KIND@VERSION} or {@code KIND@FOLDER}, any of them after {@code
   * NAME=}, or {@code NAME=URL}.
   */
  public static EngineSpec parse(String text) {
    return parse(text, Path.of(""));
  }

  /** The same, where a relative folder starts beside this file. */
  static EngineSpec parse(String text, Path file) {
    Matcher form = FORM.matcher(text.strip());
    if (!form.matches() || (form.group(5) != null && form.group(1) == null)) {
      throw new InputException(
          "an engine is written ENGINE, ENGINE@VERSION, ENGINE@./FOLDER, NAME=ENGINE or NAME=URL");
    }
    String kind = form.group(2) == null ? null : form.group(2).toLowerCase(Locale.ROOT);
    String version = form.group(3);
    String name = form.group(1) != null ? form.group(1) : defaultName(kind, version);
    Path home = form.group(4) == null ? null : path(form.group(4), file);
    List<String> none = List.of();
    return new EngineSpec(
        name,
        kind,
        version,
        form.group(5),
        null,
        none,
        null,
        Map.of(),
        null,
        home,
        null,
        none,
        none);
  }

  /** No shell has expanded a tilde in a suite, or in the middle of a flag's value. */
  static Path path(String text, Path file) {
    Path path =
        text.startsWith("~/")
            ? Path.of(System.getProperty("user.home"), text.substring(2))
            : file.resolveSibling(text);
    return path.toAbsolutePath().normalize();
  }

  /** Reads several, separated by commas. */
  public static List<EngineSpec> parseList(String text) {
    return SEPARATOR.splitAsStream(text).map(EngineSpec::parse).toList();
  }

  /** Whether it says nothing that its name does not, as {@code postgres@17.6.0} does. */
  boolean isOnlyAName() {
    return kind != null
        && name.equalsIgnoreCase(defaultName(kind, version))
        && equals(new EngineSpec(name, kind, version, null, null, List.of(), null, Map.of()));
  }

  /** This engine without those choices of its own that a flag overrides. */
  EngineSpec under(Choices flags) {
    return new EngineSpec(
        name,
        kind,
        version,
        url,
        image,
        restart,
        flags.memory == null ? memory : null,
        settings,
        flags.style == null ? style : null,
        home,
        java,
        load,
        clearCache);
  }

  static String defaultName(@Nullable String kind, @Nullable String version) {
    return kind + (version == null ? "" : "@" + version);
  }
}
