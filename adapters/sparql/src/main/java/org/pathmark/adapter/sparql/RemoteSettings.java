package org.pathmark.adapter.sparql;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.generator.InputException;

/** How to reach a user's endpoint. No message repeats a URL, which may hold a secret. */
final class RemoteSettings {
  private static final String UPDATE = "update";
  private static final String STORE = "graph-store";
  private static final String TIMEOUT = "timeout-parameter";
  private static final String GRAPH = "graph";
  private static final List<String> OPTIONS = List.of(UPDATE, STORE, TIMEOUT, GRAPH);

  private final EngineSettings settings;
  private final URI query;
  private final @Nullable URI update;
  private final @Nullable URI graphStore;
  private final @Nullable Login login;

  RemoteSettings(EngineSettings settings) {
    this.settings = settings;
    if (settings.version().isPresent()) {
      throw refusal("a server at a URL has its own version");
    }
    for (String option : settings.options().keySet()) {
      if (!OPTIONS.contains(option)) {
        throw refusal(
            "cannot set '%s' on a server at a URL; the settings are %s"
                .formatted(option, String.join(", ", OPTIONS)));
      }
    }
    if (!settings.options().getOrDefault(GRAPH, "named").matches("named|default")) {
      throw refusal("the setting " + GRAPH + " is named or default");
    }
    if (!settings.token().orElse("").matches("[ -~]*")) {
      throw refusal("its token holds a character that cannot be sent in a header");
    }
    String timeout = settings.options().get(TIMEOUT);
    if (timeout != null && !timeout.matches("[\\w.-]+=\\{m?s}\\w*")) {
      throw refusal("write " + TIMEOUT + " as NAME={s} or NAME={ms}");
    }
    query = parse("the URL", settings.url().orElseThrow());
    update = option(UPDATE);
    graphStore = option(STORE);
    login =
        settings.user().map(user -> new Login(user, settings.password().orElse(""))).orElse(null);
  }

  Endpoint connect() {
    return new Endpoint(query, login, settings.token().orElse(null));
  }

  /** Where SPARQL Update goes. The query services of Fuseki and RDF4J Server take none. */
  URI update(Product product) {
    if (update != null) {
      return update;
    }
    if (product == Product.RDF4J) {
      return URI.create(query.toString().replaceFirst("/?(?=\\?|$)", "/statements"));
    }
    boolean service = product == Product.FUSEKI && query.getPath().matches("/.+/(sparql|query)");
    return service ? query.resolve("update") : query;
  }

  boolean namesUpdateUrl() {
    return update != null;
  }

  /** Where the Graph Store Protocol is spoken, if the user has said. */
  @Nullable URI graphStore() {
    return graphStore;
  }

  @Nullable String timeoutParameter() {
    return settings.options().get(TIMEOUT);
  }

  boolean usesDefaultGraph() {
    return "default".equals(settings.options().get(GRAPH));
  }

  private @Nullable URI option(String name) {
    String url = settings.options().get(name);
    return url == null ? null : parse("the setting '" + name + "'", url);
  }

  private URI parse(String what, String text) {
    try {
      URI url = new URI(text);
      if (String.valueOf(url.getRawAuthority()).contains("@")) {
        throw refusal(
            "put the credentials in PATHMARK_<NAME>_USER and PATHMARK_<NAME>_PASSWORD, not in "
                + what);
      }
      // Such a parameter could send a write to a graph that is not ours.
      if (String.valueOf(url.getQuery()).matches("(.*&)?(default|[\\w-]*graph(-uri)?)([=&].*)?")) {
        throw refusal(what + " must name no graph, because Pathmark works in one of its own");
      }
      if (url.getHost() != null && url.getFragment() == null && text.matches("(?i)https?:.*")) {
        return url;
      }
    } catch (URISyntaxException ignored) {
      // Reported below.
    }
    throw refusal("write " + what + " as http://HOST:PORT/PATH or https://HOST:PORT/PATH");
  }

  private InputException refusal(String cause) {
    return new InputException(settings.name() + ": " + cause);
  }
}
