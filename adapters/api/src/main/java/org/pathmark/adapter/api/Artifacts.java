package org.pathmark.adapter.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import eu.maveniverse.maven.mima.context.Context;
import eu.maveniverse.maven.mima.context.ContextOverrides;
import eu.maveniverse.maven.mima.context.Runtimes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.maven.settings.Settings;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.Exclusion;
import org.eclipse.aether.repository.RepositoryPolicy;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.eclipse.aether.util.artifact.JavaScopes;
import org.eclipse.aether.util.filter.DependencyFilterUtils;
import org.eclipse.aether.util.repository.SimpleResolutionErrorPolicy;

/**
 * Fetches an engine's jars into the user's local Maven repository, on first use. It follows the
 * user's Maven settings, ignores repositories that POMs declare, and insists on checksums.
 */
public final class Artifacts {
  private Artifacts() {}

  /**
   * An engine's jars: those in its {@linkplain EngineSettings#home home} if it has one, or else
   * these artifacts and all that they need at run time. Adapters should use this method.
   *
   * @param coordinates each {@code group:artifact:version}, with the engine's own first
   * @param exclusions dependencies to leave out, each {@code group:artifact}; a part may be {@code
   *     *}
   */
  public static List<Path> classpath(
      List<String> coordinates, List<String> exclusions, EngineSettings settings)
      throws EngineException {
    if (settings.home().isEmpty()) {
      return classpath(coordinates, exclusions, settings.progress());
    }
    Path home = settings.home().get();
    settings.noteUse("home", home.toString());
    return JarFolder.classpath(home, coordinates.get(0).split(":", -1)[1]);
  }

  /**
   * The jars of these artifacts and of all that they need at run time, whatever an engine's home.
   *
   * @param coordinates each {@code group:artifact:version}
   * @param exclusions dependencies to leave out, each {@code group:artifact}; a part may be {@code
   *     *}
   */
  public static List<Path> classpath(
      List<String> coordinates, List<String> exclusions, Consumer<String> progress)
      throws EngineException {
    return classpath(coordinates, exclusions, progress, cache(), MavenSettings.find());
  }

  static List<Path> classpath(
      List<String> coordinates,
      List<String> exclusions,
      Consumer<String> progress,
      Path cache,
      MavenSettings maven)
      throws EngineException {
    // Reading hundreds of POMs takes seconds even when all are on the disk.
    UUID key = UUID.nameUUIDFromBytes((coordinates + " " + exclusions).getBytes(UTF_8));
    Path list = cache.resolve("classpaths-1").resolve(key.toString());
    List<Path> jars = recall(list);
    if (jars.isEmpty()) {
      jars = resolve(coordinates, exclusions, progress, maven);
      remember(list, jars);
    }
    return jars;
  }

  /** The jar of one artifact, {@code group:artifact:version}, without its dependencies. */
  public static Path jar(String coordinates, Consumer<String> progress) throws EngineException {
    return classpath(List.of(coordinates), List.of("*:*"), progress).get(0);
  }

  /** The folder, perhaps not yet made, for what can be fetched or unpacked again. */
  public static Path cache() {
    String base = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    Path home = base.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(base);
    return home.resolve("pathmark").toAbsolutePath();
  }

  private static List<Path> resolve(
      List<String> coordinates,
      List<String> exclusions,
      Consumer<String> progress,
      MavenSettings maven)
      throws EngineException {
    String wanted = coordinates.get(0);
    List<Exclusion> excluded =
        exclusions.stream()
            .map(name -> name.split(":", 2))
            .map(parts -> new Exclusion(parts[0], parts[1], "*", "*"))
            .toList();
    Settings settings = maven.read();
    ContextOverrides overrides =
        ContextOverrides.create()
            .withUserSettings(true)
            .withEffectiveSettings(settings)
            .offline(settings.isOffline())
            .build();
    try (Context context = Runtimes.INSTANCE.getRuntime().create(overrides)) {
      var downloads = new DownloadProgress(wanted, progress);
      var session = new DefaultRepositorySystemSession(context.repositorySystemSession());
      session.setIgnoreArtifactDescriptorRepositories(true);
      session.setChecksumPolicy(RepositoryPolicy.CHECKSUM_POLICY_FAIL);
      // Maven would otherwise remember a failed download for a day.
      session.setResolutionErrorPolicy(new SimpleResolutionErrorPolicy(false, false));
      session.setTransferListener(downloads);
      var collect = new CollectRequest().setRepositories(context.remoteRepositories());
      for (String artifact : coordinates) {
        collect.addDependency(
            new Dependency(new DefaultArtifact(artifact), JavaScopes.RUNTIME, false, excluded));
      }
      var request =
          new DependencyRequest(collect, DependencyFilterUtils.classpathFilter(JavaScopes.RUNTIME));
      List<Path> jars =
          context
              .repositorySystem()
              .resolveDependencies(session, request)
              .getArtifactResults()
              .stream()
              .map(result -> result.getArtifact().getFile().toPath().toAbsolutePath())
              .filter(file -> !file.toString().endsWith(".pom"))
              .toList();
      downloads.finish();
      return jars;
    } catch (DependencyResolutionException | IllegalArgumentException | IllegalStateException e) {
      throw new EngineException("cannot fetch " + wanted + ": " + reason(e), e);
    }
  }

  /** The innermost message, without the credentials that a mirror's URL may hold. */
  private static String reason(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause != null && cause.getMessage() != null) {
      return reason(cause);
    }
    String message = String.valueOf(failure.getMessage());
    return message.lines().findFirst().orElse("").replaceAll("://[^/\\s]*@", "://");
  }

  private static List<Path> recall(Path list) {
    try {
      List<Path> jars = Files.readAllLines(list).stream().map(Path::of).toList();
      return jars.stream().allMatch(Files::isRegularFile) ? jars : List.of();
    } catch (IOException e) {
      return List.of();
    }
  }

  private static void remember(Path list, List<Path> jars) {
    Path draft = Path.of(list + "." + UUID.randomUUID());
    try {
      Files.createDirectories(list.getParent());
      Files.write(draft, jars.stream().map(Path::toString).toList());
      Files.move(draft, list, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException ignored) {
      // Without a cache the next start is only slower.
    }
  }
}
