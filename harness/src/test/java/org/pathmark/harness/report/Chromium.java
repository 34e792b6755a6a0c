package org.pathmark.harness.report;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One tab of a headless Chromium, driven over its DevTools protocol. */
final class Chromium implements WebSocket.Listener {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int PATIENCE_SECONDS = 120;

  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  private final StringBuilder partial = new StringBuilder();
  private final List<JsonNode> events = new ArrayList<>();
  private Process process;
  private WebSocket socket;
  private String session;
  private int calls;

  /** Starts the browser, or skips the test if there is none on the PATH. */
  void start(Path profile) throws Exception {
    Optional<Path> binary =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(
                f ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(f, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(binary.isPresent(), "no chromium on the PATH");
    List<String> command =
        new ArrayList<>(
            List.of(
                binary.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile,
                "about:blank"));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Path log = Files.createDirectories(profile).resolve("output.log");
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Path portFile = profile.resolve("DevToolsActivePort");
    for (int waits = 0;
        !Files.exists(portFile) || Files.readAllLines(portFile).size() < 2;
        waits++) {
      assertThat(process.isAlive() && waits < 10 * PATIENCE_SECONDS)
          .as(Files.readString(log))
          .isTrue();
      Thread.sleep(100);
    }
    URI address = URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(portFile)));
    socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(address, this)
            .get(PATIENCE_SECONDS, SECONDS);
    JsonNode tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
    session =
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
            .get("sessionId")
            .asText();
    for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
      call(domain + ".enable", Map.of());
    }
  }

  void open(Path page, int width) throws Exception {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    evaluate(
        "new Promise(done => document.readyState == 'complete' ? done() : addEventListener('load', () => done()))");
  }

  /** The value of a script, as text. */
  String evaluate(String script) throws Exception {
    JsonNode reply = call("Runtime.evaluate", Map.of("expression", script, "awaitPromise", true));
    assertThat(reply.get("exceptionDetails")).isNull();
    return reply.at("/result/value").asText();
  }

  /** The parameters of each event of this kind so far. */
  List<JsonNode> events(String method) {
    return events.stream()
        .filter(e -> e.path("method").asText().equals(method))
        .map(e -> e.get("params"))
        .toList();
  }

  private JsonNode call(String method, Map<String, ?> parameters) throws Exception {
    int id = ++calls;
    Map<String, Object> request =
        new HashMap<>(Map.of("id", id, "method", method, "params", parameters));
    if (session != null) {
      request.put("sessionId", session);
    }
    socket.sendText(JSON.writeValueAsString(request), true).get(PATIENCE_SECONDS, SECONDS);
    JsonNode reply = await(message -> message.path("id").asInt() == id);
    assertThat(reply.get("error")).as(method).isNull();
    return reply.get("result");
  }

  private JsonNode await(Predicate<JsonNode> wanted) throws Exception {
    while (true) {
      String text = messages.poll(PATIENCE_SECONDS, SECONDS);
      assertThat(text).as("an answer from Chromium").isNotNull();
      JsonNode message = JSON.readTree(text);
      if (wanted.test(message)) {
        return message;
      }
      events.add(message);
    }
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
    partial.append(text);
    if (last) {
      messages.add(partial.toString());
      partial.setLength(0);
    }
    from.request(1);
    return null;
  }

  void stop() throws Exception {
    if (process != null) {
      List<ProcessHandle> family =
          Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
      process.destroy();
      process.waitFor(PATIENCE_SECONDS, SECONDS);
      family.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
