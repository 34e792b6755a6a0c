package org.pathmark.adapter.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eu.maveniverse.maven.mima.context.ContextOverrides;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fetches from a mirror in a folder, which Maven settings of the test's own point to. */
class ArtifactsTest {
  private static final String NEEDS_LIBRARY =
      """
      <dependencies><dependency>
        <groupId>toy</groupId><artifactId>library</artifactId><version>1</version>
      </dependency></dependencies>
      """;

  @TempDir Path folder;
  private final List<String> progress = new ArrayList<>();

  @BeforeEach
  void writeSettings() throws Exception {
    Files.writeString(
        folder.resolve("settings.xml"),
        "<settings><mirrors><mirror><id>own</id><mirrorOf>central</mirrorOf><url>%s</url></mirror></mirrors></settings>"
            .formatted(folder.resolve("mirror").toUri()));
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
        ContextOverrides.create()
            .withUserSettingsXmlOverride(folder.resolve("settings.xml"))
            .withLocalRepositoryOverride(folder.resolve("local")));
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
