package org.pathmark.adapter.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonatype.plexus.components.cipher.DefaultPlexusCipher;

/** Fetches from a mirror in a folder, which Maven settings of the test's own point to. */
class ArtifactsTest {
  private static final String NEEDS_LIBRARY =
      """
      <dependencies><dependency>
        <groupId>toy</groupId><artifactId>library</artifactId><version>1</version>
      </dependency></dependencies>
      """;

  @TempDir Path folder;
  private MavenSettings maven;
  private final List<String> progress = new ArrayList<>();

  @BeforeEach
  void writeSettings() throws Exception {
    maven =
        new MavenSettings(settings("settings.xml", mirror(folder.resolve("mirror").toUri())), null);
  }

  private Path settings(String file, String content) throws Exception {
    String local = "<localRepository>" + folder.resolve("local") + "</localRepository>";
    return Files.writeString(folder.resolve(file), "<settings>" + local + content + "</settings>");
  }

  private static String mirror(Object url) {
    return "<mirrors><mirror><id>own</id><mirrorOf>*</mirrorOf><url>%s</url></mirror></mirrors>"
        .formatted(url);
  }

  @Test
  void takesTheMirrorOfTheMavenOnThePath() throws Exception {
    publish("mirror", "engine", "");
    Files.createDirectories(folder.resolve("maven/conf"));
    Path global = settings("maven/conf/settings.xml", mirror(folder.resolve("mirror").toUri()));
    Path mvn = Files.createFile(Files.createDirectory(folder.resolve("maven/bin")).resolve("mvn"));
    Path link = Files.createSymbolicLink(folder.resolve("mvn"), mvn);
    maven = MavenSettings.find(folder, Map.of(), Optional.of(link));

    assertThat(maven.global()).isEqualTo(global.toRealPath());
    assertThat(maven.read().getMirrors()).hasSize(1);
    assertThat(fetch()).map(Files::readString).containsExactly("engine");
  }

  @Test
  void fetchesNothingWhileOffline() throws Exception {
    publish("mirror", "engine", "");
    settings("settings.xml", "<offline>true</offline>" + mirror(folder.resolve("mirror").toUri()));
    assertThatThrownBy(this::fetch).hasMessageContainingAll("toy:engine:1", "offline");
  }

  /** One server plays the mirror and the proxy, which is sent whole URLs and not paths. */
  @Test
  void usesAProxyOnlyIfItIsActive() throws Exception {
    List<Boolean> proxied = Collections.synchronizedList(new ArrayList<>());
    var server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          proxied.add(exchange.getRequestURI().isAbsolute());
          exchange.sendResponseHeaders(404, -1);
          exchange.close();
        });
    server.start();
    int port = server.getAddress().getPort();
    String proxy =
        "<proxies><proxy><active>%s</active><host>%s</host><port>%s</port></proxy></proxies>";
    try {
      for (boolean active : List.of(false, true)) {
        proxied.clear();
        settings(
            "settings.xml",
            mirror("http://" + Processes.LOOPBACK + ":" + port)
                + proxy.formatted(active, Processes.LOOPBACK, port));
        assertThatThrownBy(this::fetch).hasMessageContaining("toy:engine");
        assertThat(proxied).containsOnly(active);
      }
    } finally {
      server.stop(0);
    }
  }

  @Test
  void decryptsPasswords() throws Exception {
    var cipher = new DefaultPlexusCipher();
    Files.writeString(
        folder.resolve("settings-security.xml"),
        "<settingsSecurity><master>%s</master></settingsSecurity>"
            .formatted(cipher.encryptAndDecorate("master", "settings.security")));
    settings(
        "settings.xml",
        "<servers><server><id>own</id><password>%s</password></server></servers>"
            .formatted(cipher.encryptAndDecorate("s3cret", "master")));
    assertThat(maven.read().getServer("own").getPassword()).isEqualTo("s3cret");
  }

  @Test
  void namesABrokenFileOfSettingsWithoutQuotingIt() throws Exception {
    settings("settings.xml", "<servers><server><password>s3cret</passwor>");
    assertThatThrownBy(this::fetch)
        .hasMessageContaining("settings.xml")
        .hasMessageNotContaining("s3cret");
  }

  @Test
  void fetchesDependenciesOnceAndAgainWhenAJarIsLost() throws Exception {
    publish("mirror", "engine", NEEDS_LIBRARY);
    publish("mirror", "library", "");
    List<Path> jars = fetch();
    assertThat(jars).map(Files::readString).containsExactly("engine", "library");
    assertThat(progress).first().asString().contains("fetching toy:engine:1");

    progress.clear();
    assertThat(fetch()).isEqualTo(jars);
    assertThat(progress).isEmpty();

    Files.delete(jars.get(1));
    assertThat(fetch()).map(Files::readString).containsExactly("engine", "library");
  }

  @Test
  void leavesOutExclusions() throws Exception {
    publish("mirror", "engine", NEEDS_LIBRARY);
    assertThat(fetch("toy:library")).map(Files::readString).containsExactly("engine");
  }

  @Test
  void refusesAJarWithTheWrongChecksum() throws Exception {
    Files.writeString(publish("mirror", "engine", ""), "tampered");
    assertThatThrownBy(this::fetch).hasMessageContainingAll("toy:engine:1", "Checksum");
  }

  @Test
  void ignoresRepositoriesThatAPomDeclares() throws Exception {
    String elsewhere =
        "<repositories><repository><id>other</id><url>%s</url></repository></repositories>"
            .formatted(folder.resolve("other").toUri());
    publish("mirror", "engine", NEEDS_LIBRARY + elsewhere);
    publish("other", "library", "");
    assertThatThrownBy(this::fetch).hasMessageContaining("toy:library");

    publish("mirror", "library", "");
    assertThat(fetch()).as("a failure is not remembered").hasSize(2);
  }

  private List<Path> fetch(String... exclusions) throws EngineException {
    return Artifacts.classpath(
        List.of("toy:engine:1"),
        List.of(exclusions),
        progress::add,
        folder.resolve("cache"),
        maven);
  }

  private Path publish(String repository, String name, String more) throws Exception {
    Path home = Files.createDirectories(folder.resolve(repository + "/toy/" + name + "/1"));
    write(
        home.resolve(name + "-1.pom"),
        "<project><modelVersion>4.0.0</modelVersion><groupId>toy</groupId><artifactId>%s</artifactId><version>1</version>%s</project>"
            .formatted(name, more));
    return write(home.resolve(name + "-1.jar"), name);
  }

  private static Path write(Path file, String text) throws Exception {
    byte[] digest = MessageDigest.getInstance("SHA-1").digest(text.getBytes(UTF_8));
    Files.writeString(Path.of(file + ".sha1"), HexFormat.of().formatHex(digest));
    return Files.writeString(file, text);
  }
}
