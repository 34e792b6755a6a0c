package org.pathmark.harness.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.Processes;
import org.testcontainers.dockerclient.DockerClientProviderStrategy;
import org.testcontainers.dockerclient.EnvironmentAndSystemPropertyClientProviderStrategy;

/**
 * As much of Docker's API as Testcontainers asks for, on loopback. It starts nothing: every
 * container's port is mapped to one that the test serves.
 */
final class DockerStandIn implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  final List<String> requests = new CopyOnWriteArrayList<>();
  final List<JsonNode> created = new CopyOnWriteArrayList<>();

  private final HttpServer server;
  private final Map<String, Integer> ports;

  /** Takes the test's port for each port of a container, such as {@code 5432/tcp}. */
  DockerStandIn(Map<String, Integer> ports) throws IOException {
    this.ports = ports;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  /**
   * Makes a JVM use this stand-in and nothing else. Testcontainers would go on to the machine's own
   * sockets if the stand-in failed, so the JVM gets a copy of it that knows only DOCKER_HOST.
   */
  ProcessBuilder confine(ProcessBuilder jvm, Path folder) throws IOException {
    Path original = Command.locationOf(DockerClientProviderStrategy.class);
    Path copy = Files.copy(original, folder.resolve("testcontainers.jar"));
    try (FileSystem jar = FileSystems.newFileSystem(copy)) {
      Files.writeString(
          jar.getPath("META-INF/services", DockerClientProviderStrategy.class.getName()),
          EnvironmentAndSystemPropertyClientProviderStrategy.class.getName());
    }
    List<String> words = jvm.command();
    int classpath = words.indexOf("-cp") + 1;
    if (!List.of(words.get(classpath).split(File.pathSeparator)).contains(original.toString())) {
      throw new IllegalStateException("the class path does not name " + original);
    }
    words.set(classpath, words.get(classpath).replace(original.toString(), copy.toString()));
    Path empty = Files.createDirectory(folder.resolve("empty"));
    words.add(1, "-Duser.home=" + empty);
    jvm.environment().keySet().removeIf(name -> name.matches("(DOCKER|TESTCONTAINERS)_.*"));
    jvm.environment()
        .putAll(
            Map.of(
                "DOCKER_HOST",
                "tcp://" + Processes.LOOPBACK + ":" + server.getAddress().getPort(),
                "DOCKER_CONFIG",
                empty.toString(),
                "TESTCONTAINERS_RYUK_DISABLED",
                "true",
                "TESTCONTAINERS_CHECKS_DISABLE",
                "true"));
    return jvm;
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath().replaceFirst("^/v[\\d.]+", "");
    byte[] request = exchange.getRequestBody().readAllBytes();
    requests.add(exchange.getRequestMethod() + " " + path);
    if (path.equals("/containers/create")) {
      created.add(JSON.readTree(request));
    }
    byte[] body = body(path).replace('\'', '"').getBytes(UTF_8);
    exchange.getResponseHeaders().add("Content-Type", "application/json");
    exchange.sendResponseHeaders(200, body.length == 0 ? -1 : body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  private String body(String path) {
    return switch (path) {
      case "/info" -> "{'OSType': 'linux', 'ServerVersion': '28.0.0', 'MemTotal': 1073741824}";
      case "/version" -> "{'Version': '28.0.0', 'ApiVersion': '1.44', 'Arch': 'amd64'}";
      case "/images/json", "/containers/json" -> "[]";
      case "/containers/create" -> "{'Id': 'box'}";
      case "/containers/box/exec" -> "{'Id': 'probe'}";
      case "/exec/probe/start" -> "";
      case "/exec/probe/json" -> "{'ExitCode': 0, 'Running': false}";
      case "/containers/box/json" -> container();
      default ->
          path.startsWith("/images/") ? "{'Id': 'image', 'Created': '2020-01-01T00:00:00Z'}" : "{}";
    };
  }

  private String container() {
    String port = created.get(created.size() - 1).get("ExposedPorts").fieldNames().next();
    return """
        {'Id': 'box', 'Name': '/box', 'Config': {}, 'HostConfig': {},
         'State': {'Running': true, 'Status': 'running', 'StartedAt': '2020-01-01T00:00:00Z'},
         'NetworkSettings': {'Ports': {'%s': [{'HostIp': '%s', 'HostPort': '%s'}]}}}
        """
        .formatted(port, Processes.LOOPBACK, ports.get(port));
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
