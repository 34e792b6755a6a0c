package org.pathmark.adapter.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An engine's {@code home} and {@code java}. The JDKs are scripts that say how they were run. */
class OwnBuildTest {
  @TempDir Path folder;
  private final Map<String, String> used = new HashMap<>();

  @Test
  void takesTheJarsOfAHomeWithTheEnginesOwnFirst() throws Exception {
    Path library = jar("home/a-library.jar", 8);
    Path engine = jar("home/lib/engine-2.0-SNAPSHOT.jar", 17);
    Path part = jar("home/lib/engine-core-2.0.jar", 17);
    jar("home/lib/engine-2.0-SNAPSHOT-sources.jar", 17);

    assertThat(homeJars()).containsExactly(engine, library, part);
    assertThat(used).containsOnlyKeys("home");
  }

  @Test
  void refusesAHomeWithNoBuildOrTwo() throws Exception {
    assertThatThrownBy(this::homeJars).hasMessageContaining("holds no jars");
    jar("home/engine-1.jar", 17);
    jar("home/engine-2.jar", 17);
    assertThatThrownBy(this::homeJars).hasMessageContaining("engine-1.jar, engine-2.jar");
  }

  @Test
  void readsTheNeededJavaFromTheFirstJarAlone() throws Exception {
    assertThat(Jdk.neededBy(List.of(folder, jar("a.jar", 21), jar("b.jar", 25)))).isEqualTo(21);
  }

  @Test
  void keepsItsOwnJdkOrTakesTheOldestThatWillDo() throws Exception {
    List<Path> installed = List.of(folder, jdk("103.0.1"), jdk("101"), jdk("1.8.0_402"));
    EngineSettings settings = settings().build();

    assertThat(Jdk.choose(settings, 17, installed)).isEqualTo(Jdk.own());
    assertThat(Jdk.choose(settings, 100, installed).version()).isEqualTo("101");
    assertThat(Jdk.choose(settings, 102, installed).version()).isEqualTo("103.0.1");
    assertThatThrownBy(() -> Jdk.choose(settings, 104, installed))
        .hasMessageContainingAll("toy needs Java 104", "the key java");
  }

  @Test
  void runsAChildOnTheNamedJdk() throws Exception {
    Path jdk = jdk("101");
    for (Path named : List.of(jdk, jdk.resolve("bin/java"))) {
      run(settings().java(named).build(), 100);
    }
    assertThat(Files.readAllLines(settings().build().log()))
        .hasSize(2)
        .allMatch(line -> line.startsWith(jdk + " ") && line.endsWith(" Main"));
    assertThat(used).containsEntry("java", "101");
  }

  @Test
  void refusesANamedJdkThatIsTooOldOrNone() throws Exception {
    Path old = jdk("11.0.2");
    assertThatThrownBy(() -> run(settings().java(old).build(), 21))
        .hasMessageContainingAll("needs Java 21", "is Java 11.0.2");
    assertThatThrownBy(() -> run(settings().java(folder).build(), 21))
        .hasMessageContaining("neither a JDK");
  }

  private void run(EngineSettings settings, int needed) throws Exception {
    try (Processes processes = new Processes(settings)) {
      Command command = Command.java(List.of(), List.of(jar("a.jar", needed)), "Main");
      processes.start(command.limitMemory(1L << 30)).awaitSuccess(Duration.ofMinutes(1));
    }
  }

  private List<Path> homeJars() throws EngineException {
    EngineSettings settings = settings().home(folder.resolve("home")).build();
    return Artifacts.classpath(List.of("toy:engine:1"), List.of(), settings);
  }

  private EngineSettings.Builder settings() {
    return EngineSettings.builder("toy", folder).used(used::put);
  }

  private Path jdk(String version) throws IOException {
    Path home = Files.createDirectory(folder.resolve("jdk " + version)).toRealPath();
    Files.writeString(home.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
    Path java = Files.createDirectory(home.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho \"$JAVA_HOME\" \"$@\"\n");
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    return home;
  }

  /** Classes for a later Java stand before the one that counts, as in a multi-release jar. */
  private Path jar(String name, int java) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (String entry : List.of("module-info", "META-INF/versions/200/A", "toy/A")) {
        zip.putNextEntry(new ZipEntry(entry + ".class"));
        zip.write(new byte[7]);
        zip.write(44 + (entry.startsWith("toy") ? java : 200));
      }
    }
    return file;
  }
}
