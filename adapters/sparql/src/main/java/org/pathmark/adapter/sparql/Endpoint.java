package org.pathmark.adapter.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.http.Header;
import org.apache.http.HttpEntity;
import org.apache.http.HttpEntityEnclosingRequest;
import org.apache.http.HttpRequest;
import org.apache.http.HttpResponse;
import org.apache.http.auth.AuthScope;
import org.apache.http.auth.Credentials;
import org.apache.http.client.AuthCache;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.entity.UrlEncodedFormEntity;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.client.methods.HttpRequestWrapper;
import org.apache.http.client.methods.HttpUriRequest;
import org.apache.http.client.protocol.HttpClientContext;
import org.apache.http.client.utils.HttpClientUtils;
import org.apache.http.entity.ContentType;
import org.apache.http.entity.StringEntity;
import org.apache.http.impl.client.BasicAuthCache;
import org.apache.http.impl.client.BasicCredentialsProvider;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.apache.http.message.BasicNameValuePair;
import org.apache.http.protocol.HttpContext;
import org.apache.http.util.EntityUtils;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sparql.SPARQLRepository;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;

/**
 * A connection to a SPARQL endpoint. RDF4J's own HTTP client sends a query again after a timeout
 * and hides the headers that flag a partial answer, so RDF4J gets a client of ours.
 */
final class Endpoint implements AutoCloseable {
  /** The limit on a request that is not a timed query, such as one batch of a load. */
  static final Duration PATIENCE = Duration.ofMinutes(30);

  private static final int CONNECT_MILLIS = 30_000;

  private final CloseableHttpClient client;
  private final SPARQLRepository repository;
  private final String host;
  private final @Nullable String token;

  /** Shared by all requests, so that only the first is challenged, and never a timed one. */
  private final AuthCache authentication = new BasicAuthCache();

  private String parameter = "";
  private Duration patience = PATIENCE;
  private @Nullable HttpResponse response;

  Endpoint(URI url, @Nullable Credentials credentials) {
    this(url, credentials, null);
  }

  /**
   * The credentials answer a Basic or Digest challenge, and the token goes with every request. Both
   * are sent to the URL's host alone.
   */
  Endpoint(URI url, @Nullable Credentials credentials, @Nullable String token) {
    this.host = url.getHost();
    this.token = token;
    var vault = new BasicCredentialsProvider();
    if (credentials != null) {
      vault.setCredentials(new AuthScope(url.getHost(), AuthScope.ANY_PORT), credentials);
    }
    client =
        HttpClients.custom()
            .disableAutomaticRetries()
            .disableRedirectHandling()
            .disableContentCompression()
            .setUserAgent("pathmark")
            .setDefaultCredentialsProvider(vault)
            .addInterceptorFirst(this::beforeRequest)
            .addInterceptorFirst(this::afterResponse)
            .build();
    repository = new SPARQLRepository(url.toString());
    repository.setHttpClient(client);
    // Short queries go by GET, which a proxy might otherwise answer from its cache.
    repository.setAdditionalHttpHeaders(Map.of("Cache-Control", "no-cache, no-store"));
  }

  /** The URL with one more query parameter, which is already encoded. */
  static URI with(URI url, String parameter) {
    return URI.create(url + (url.getRawQuery() == null ? "?" : "&") + parameter);
  }

  List<BindingSet> select(String query) throws EngineException {
    return select(query, "", PATIENCE);
  }

  /**
   * Sends a query once and reads all its solutions.
   *
   * @param parameter an encoded parameter for the request, or nothing
   * @param patience how long the server may stay silent
   */
  List<BindingSet> select(String query, String parameter, Duration patience)
      throws EngineException {
    expect(parameter, patience);
    try (RepositoryConnection connection = repository.getConnection()) {
      return QueryResults.asList(connection.prepareTupleQuery(query).evaluate());
    } catch (RDF4JException | IllegalStateException e) {
      throw failure(e);
    }
  }

  /** Posts a form with one field, as SPARQL Update does, and gives the answer's text. */
  String post(URI url, String field, String value) throws EngineException {
    return post(
        url, new UrlEncodedFormEntity(List.of(new BasicNameValuePair(field, value)), UTF_8));
  }

  String post(URI url, HttpEntity body) throws EngineException {
    HttpPost request = new HttpPost(url);
    request.setEntity(body);
    return send(request);
  }

  /** Sends a request that must succeed, and gives the answer's text. */
  String send(HttpUriRequest request) throws EngineException {
    expect("", PATIENCE);
    request.setHeader("Accept", "application/json, */*;q=0.5");
    try (CloseableHttpResponse answer = client.execute(request)) {
      HttpEntity entity = answer.getEntity();
      String text = entity == null ? "" : EntityUtils.toString(entity, UTF_8);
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

  private void expect(String parameter, Duration patience) {
    this.parameter = parameter;
    this.patience = patience;
    response = null;
  }

  private void beforeRequest(HttpRequest request, HttpContext http) throws IOException {
    if (!parameter.isEmpty()) {
      addParameter(request);
    }
    HttpClientContext context = HttpClientContext.adapt(http);
    if (token != null && context.getTargetHost().getHostName().equalsIgnoreCase(host)) {
      request.setHeader("Authorization", "Bearer " + token);
    }
    context.setAuthCache(authentication);
    context.setRequestConfig(
        RequestConfig.custom()
            .setConnectTimeout(CONNECT_MILLIS)
            .setSocketTimeout((int) Math.min(Integer.MAX_VALUE, patience.toMillis()))
            .build());
  }

  /** A long query is posted as a form, and then the protocol wants parameters in that form. */
  private void addParameter(HttpRequest request) throws IOException {
    if (request instanceof HttpEntityEnclosingRequest post) {
      HttpEntity form = post.getEntity();
      String fields = EntityUtils.toString(form, UTF_8) + "&" + parameter;
      post.setEntity(new StringEntity(fields, ContentType.get(form)));
    } else if (request instanceof HttpRequestWrapper wrapper) {
      wrapper.setURI(with(wrapper.getURI(), parameter));
    }
  }

  private void afterResponse(HttpResponse answer, HttpContext unused) {
    response = answer;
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
    String line = String.valueOf(root.getMessage()).strip().lines().findFirst().orElse("");
    String reason = line.substring(0, Math.min(line.length(), 300));
    return new EngineException(status == 0 ? reason : "HTTP " + status + ": " + reason, cause);
  }

  /** Makes a running call fail at once. Any thread may call it. */
  @Override
  public void close() {
    HttpClientUtils.closeQuietly(client);
    repository.shutDown();
  }
}
