package org.pathmark.harness.internal.engines;

import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.pathmark.adapter.api.ContainerRecipe;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Processes;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.utility.DockerImageName;

/**
 * A container that is used like a user's server. Testcontainers' reaper ends it after a SIGKILL.
 */
final class ContainerServer implements AutoCloseable {
  private final GenericContainer<?> container;
  private final String url;

  private ContainerServer(GenericContainer<?> container, String url) {
    this.container = container;
    this.url = url;
  }

  static boolean dockerAnswers() {
    return DockerClientFactory.instance().isDockerAvailable();
  }

  static ContainerServer start(
      String image, ContainerRecipe recipe, long memory, BooleanSupplier dockerAnswers)
      throws EngineException {
    if (!dockerAnswers.getAsBoolean()) {
      throw new EngineException(
          "the image " + image + " needs Docker, which does not answer; start it, or drop image:");
    }
    PortBinding loopback =
        new PortBinding(Ports.Binding.bindIp(Processes.LOOPBACK), ExposedPort.tcp(recipe.port()));
    GenericContainer<?> container = new GenericContainer<>(DockerImageName.parse(image));
    container
        .withEnv(recipe.environment())
        .withExposedPorts(recipe.port())
        // Docker's 64 MB are too few for PostgreSQL's parallel joins.
        .withSharedMemorySize(memory)
        .withStartupTimeout(Duration.ofMinutes(5))
        .withCreateContainerCmdModifier(
            command ->
                Objects.requireNonNull(command.getHostConfig())
                    .withPortBindings(loopback)
                    .withMemory(memory));
    if (!recipe.command().isEmpty()) {
      container.setCommand(recipe.command().toArray(String[]::new));
    }
    try {
      container.start();
      String port = container.getMappedPort(recipe.port()).toString();
      return new ContainerServer(
          container, recipe.url().replace("{host}", container.getHost()).replace("{port}", port));
    } catch (RuntimeException failure) {
      container.stop();
      throw new EngineException(image + " did not start: " + failure.getMessage(), failure);
    }
  }

  String url() {
    return url;
  }

  @Override
  public void close() {
    container.stop();
  }
}
