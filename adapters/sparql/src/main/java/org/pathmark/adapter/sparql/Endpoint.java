package org.pathmark.adapter.sparql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.http.Header;
import org.apache.http.HttpEntity;
import org.apache.http.HttpResponse;
import org.apache.http.auth.AuthProtocolState;
import org.apache.http.auth.AuthScope;
import org.apache.http.auth.AuthState;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.client.methods.HttpUriRequest;
import org.apache.http.client.protocol.HttpClientContext;
import org.apache.http.client.utils.HttpClientUtils;
import org.apache.http.config.ConnectionConfig;
import org.apache.http.entity.ContentType;
import org.apache.http.entity.StringEntity;
import org.apache.http.impl.client.BasicCredentialsProvider;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.apache.http.util.EntityUtils;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryResultHandler;
import org.eclipse.rdf4j.query.resultio.helpers.QueryResultCollector;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;

/**
 * One client of the SPARQL protocol. RDF4J's own sends a query again after a timeout and hides the
 * headers that flag a partial answer, so we take only its parsers.
 */
final class Endpoint implements AutoCloseable {
  /** The limit on a request that is not a timed query, such as one batch of a load. */
  static final Duration PATIENCE = Duration.ofMinutes(30);

  private static final int CONNECT_MILLIS = 30_000;

  /** Servers and proxies limit the length of a URL, so a longer query is posted as a form. */
  private static final int LONGEST_URL = 4000;

  private static final ContentType FORM =
      ContentType.create("application/x-www-form-urlencoded", UTF_8);

  private final CloseableHttpClient client;
  private final URI url;
  private final @Nullable Login login;
  private final @Nullable String token;

  /** How far we are logged in, by port, so that only the first request is challenged. */
  private final Map<String, AuthState> logins = new HashMap<>();

  private @Nullable HttpResponse response;
  private @Nullable ResultStream results;

  /**
   * The login answers a Basic or Digest challenge, and the token goes with every request. Both are
   * sent to the URL's host alone.
   */
  Endpoint(URI url, @Nullable Login login, @Nullable String token) {
    this.url = url;
    this.login = login;
    this.token = token;
    client =
        HttpClients.custom()
            .disableAutomaticRetries()
            .disableRedirectHandling()
            .disableContentCompression()
            .disableConnectionState()
            .setUserAgent("pathmark")
            .setDefaultAuthSchemeRegistry(Login.SCHEMES)
            .setDefaultConnectionConfig(ConnectionConfig.custom().setCharset(ISO_8859_1).build())
            .build();
  }

  /** The URL with one more query parameter, which is already encoded. */
  static URI with(URI url, String parameter) {
    return URI.create(url + (url.getRawQuery() == null ? "?" : "&") + parameter);
  }

  /** One field of a form, or parameter of a URL. */
  static String field(String name, String value) {
    return name + "=" + URLEncoder.encode(value, UTF_8);
  }

  URI url() {
    return url;
  }

  /** The request for a query, whose encoded fields are joined by ampersands. */
  static HttpUriRequest query(URI url, String fields) {
    HttpUriRequest request;
    if (url.toString().length() + fields.length() < LONGEST_URL) {
      request = new HttpGet(with(url, fields));
    } else {
      var post = new HttpPost(url);
      post.setEntity(new StringEntity(fields, FORM));
      request = post;
    }
    request.setHeader("Accept", ResultStream.ACCEPT);
    // A proxy might otherwise answer from its cache.
    request.setHeader("Cache-Control", "no-cache, no-store");
    return request;
  }

  List<BindingSet> select(String query) throws EngineException {
    var solutions = new QueryResultCollector();
    read(query, solutions);
    return solutions.getHandledTuple() ? solutions.getBindingSets() : List.of();
  }

  void read(String query, QueryResultHandler solutions) throws EngineException {
    read(query(url, field("query", query)), PATIENCE, solutions);
  }

  /**
   * Sends a query once, and hands its solutions over as they arrive. It fails unless they are all
   * there, as far as the server lets that show.
   *
   * @param patience how long the server may stay silent, and how long it may go on sending
   */
  void read(HttpUriRequest query, Duration patience, QueryResultHandler solutions)
      throws EngineException {
    long deadline = System.nanoTime() + patience.toNanos();
    try (CloseableHttpResponse answer = execute(query, patience)) {
      if (status() != 200 || answer.getEntity() == null) {
        throw new IOException(text(answer));
      }
      // Virtuoso sends what it has found so far as a success, with only a header to say so.
      if (header("X-SQL-State").isPresent()) {
        EntityUtils.consume(answer.getEntity());
        throw new IOException("the answer is incomplete: " + header("X-SQL-Message").orElse(""));
      }
      if (header("X-SPARQL-MaxRows").isPresent()) {
        throw new IOException(cutOff(header("X-SPARQL-MaxRows").orElseThrow()));
      }
      results = new ResultStream(answer.getEntity(), deadline);
      results.parse(solutions);
    } catch (IOException | RDF4JException | IllegalStateException e) {
      throw failure(e);
    }
  }

  static String cutOff(Object rows) {
    return "the server cuts its answers off at " + rows + " rows";
  }

  /** Posts a form with one field, as SPARQL Update does, and gives the answer's text. */
  String post(URI to, String field, String value) throws EngineException {
    return send(form(to, field, value));
  }

  /** The request that posts a form with one field. */
  static HttpUriRequest form(URI to, String field, String value) {
    HttpPost request = new HttpPost(to);
    request.setEntity(new StringEntity(field(field, value), FORM));
    return request;
  }

  String post(URI to, HttpEntity body) throws EngineException {
    HttpPost request = new HttpPost(to);
    request.setEntity(body);
    return send(request);
  }

  /** Sends a request that must succeed, and gives the answer's text. */
  String send(HttpUriRequest request) throws EngineException {
    return send(request, PATIENCE);
  }

  /** The same, where the server may stay silent for only so long. */
  String send(HttpUriRequest request, Duration patience) throws EngineException {
    request.setHeader("Accept", "application/json, */*;q=0.5");
    try (CloseableHttpResponse answer = execute(request, patience)) {
      String text = text(answer);
      if (status() / 100 != 2) {
        throw new IOException(text);
      }
      return text;
    } catch (IOException | IllegalStateException e) {
      throw failure(e);
    }
  }

  /** The status of the answer to the last request, or 0 if none came. */
  int status() {
    return response == null ? 0 : response.getStatusLine().getStatusCode();
  }

  /** A header of the answer to the last request. */
  Optional<String> header(String name) {
    return Optional.ofNullable(response)
        .map(answer -> answer.getFirstHeader(name))
        .map(Header::getValue);
  }

  /** Whether the server began to send the last query's results and ended them, whole or not. */
  boolean resultsEnded() {
    return results != null && results.hasEnded();
  }

  private CloseableHttpResponse execute(HttpUriRequest request, Duration patience)
      throws IOException {
    if (token != null && url.getHost().equalsIgnoreCase(request.getURI().getHost())) {
      request.setHeader("Authorization", "Bearer " + token);
    }
    Charset encoding = login == null ? UTF_8 : login.encoding();
    CloseableHttpResponse answer = execute(request, patience, encoding);
    if (status() == 401 && login != null && encoding.equals(UTF_8) && login.hasTwoEncodings()) {
      // A server does not run what it refuses, so nothing runs twice.
      answer.close();
      answer = execute(request, patience, ISO_8859_1);
      if (status() != 401) {
        login.accepted(ISO_8859_1);
      }
    }
    return answer;
  }

  private CloseableHttpResponse execute(HttpUriRequest request, Duration patience, Charset encoding)
      throws IOException {
    response = null;
    results = null;
    HttpClientContext context = HttpClientContext.create();
    if (login != null) {
      var vault = new BasicCredentialsProvider();
      vault.setCredentials(new AuthScope(url.getHost(), AuthScope.ANY_PORT), login.in(encoding));
      context.setCredentialsProvider(vault);
      URI to = request.getURI();
      AuthState state =
          logins.computeIfAbsent(to.getScheme() + to.getRawAuthority(), port -> new AuthState());
      if (state.getState() != AuthProtocolState.SUCCESS) {
        state.reset();
      }
      context.setAttribute(HttpClientContext.TARGET_AUTH_STATE, state);
    }
    context.setRequestConfig(
        RequestConfig.custom()
            .setConnectTimeout(CONNECT_MILLIS)
            .setSocketTimeout((int) Math.min(Integer.MAX_VALUE, patience.toMillis()))
            .build());
    CloseableHttpResponse answer = client.execute(request, context);
    response = answer;
    return answer;
  }

  private static String text(HttpResponse answer) throws IOException {
    HttpEntity entity = answer.getEntity();
    return entity == null ? "" : EntityUtils.toString(entity, UTF_8);
  }

  private EngineException failure(Exception cause) {
    int status = status();
    if (status == 401 || status == 403) {
      return new EngineException(
          "HTTP %s: check PATHMARK_<NAME>_USER and PATHMARK_<NAME>_PASSWORD, or PATHMARK_<NAME>_TOKEN"
              .formatted(status));
    }
    Throwable root = cause;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String message = String.valueOf(root.getMessage());
    String line = message.strip().lines().findFirst().orElse("");
    String reason = line.substring(0, Math.min(line.length(), 300));
    // These words tell the caller that the machine is to blame, wherever they stand in the answer.
    String fullDisk = "No space left on device";
    if (message.contains(fullDisk) && !reason.contains(fullDisk)) {
      reason += " … " + fullDisk;
    }
    return new EngineException(
        status == 0 || status == 200 ? reason : "HTTP " + status + ": " + reason, cause);
  }

  /** Makes a running call fail at once. Any thread may call it. */
  @Override
  public void close() {
    HttpClientUtils.closeQuietly(client);
  }
}
