package org.pathmark.adapter.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.building.DefaultSettingsBuilderFactory;
import org.apache.maven.settings.building.DefaultSettingsBuildingRequest;
import org.apache.maven.settings.building.SettingsBuildingException;
import org.apache.maven.settings.crypto.DefaultSettingsDecrypter;
import org.apache.maven.settings.crypto.DefaultSettingsDecryptionRequest;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.components.cipher.DefaultPlexusCipher;
import org.sonatype.plexus.components.sec.dispatcher.DefaultSecDispatcher;

/**
 * The two files from which {@code mvn} takes its settings, so that an engine can be fetched
 * wherever the build works.
 *
 * @param user the user's own file, which need not exist
 * @param global that of the Maven installation, if there is one
 */
record MavenSettings(Path user, @Nullable Path global) {
  static MavenSettings find() {
    return find(Path.of(System.getProperty("user.home")), System.getenv(), Command.find("mvn"));
  }

  static MavenSettings find(Path userHome, Map<String, String> environment, Optional<Path> mvn) {
    Stream<Path> named =
        Stream.of(System.getProperty("maven.home"), environment.get("MAVEN_HOME"))
            .flatMap(Stream::ofNullable)
            .map(Path::of);
    Path global =
        Stream.concat(named, mvn.stream().flatMap(MavenSettings::installations))
            .map(home -> home.resolve("conf/settings.xml"))
            .filter(Files::isRegularFile)
            .findFirst()
            .orElse(null);
    return new MavenSettings(userHome.resolve(".m2/settings.xml"), global);
  }

  /** The program on the PATH is mostly a link, and with Homebrew a script beside libexec. */
  private static Stream<Path> installations(Path mvn) {
    try {
      Path home = mvn.toRealPath().resolve("../..").normalize();
      return Stream.of(home, home.resolve("libexec"));
    } catch (IOException e) {
      return Stream.empty();
    }
  }

  /** Both files merged, without the inactive proxies, which the resolver would use. */
  Settings read() throws EngineException {
    Properties properties = new Properties();
    properties.putAll(System.getProperties());
    var request =
        new DefaultSettingsBuildingRequest()
            .setSystemProperties(properties)
            .setUserSettingsFile(user.toFile())
            .setGlobalSettingsFile(global == null ? null : global.toFile());
    try {
      Settings settings =
          new DefaultSettingsBuilderFactory().newInstance().build(request).getEffectiveSettings();
      settings.getProxies().removeIf(proxy -> !proxy.isActive());
      decrypt(settings);
      return settings;
    } catch (SettingsBuildingException e) {
      // The parser's message quotes the file, which may hold passwords.
      String place = e.getProblems().get(e.getProblems().size() - 1).getLocation();
      throw new EngineException("Maven's settings are not valid: " + place, e);
    }
  }

  /** As in Maven, a password that cannot be decrypted stays, and fails only where it is used. */
  private void decrypt(Settings settings) {
    String master = user.resolveSibling("settings-security.xml").toString();
    var dispatcher = new DefaultSecDispatcher(new DefaultPlexusCipher(), Map.of(), master);
    var plain =
        new DefaultSettingsDecrypter(dispatcher)
            .decrypt(new DefaultSettingsDecryptionRequest(settings));
    settings.setServers(plain.getServers());
    settings.setProxies(plain.getProxies());
  }
}
