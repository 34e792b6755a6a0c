package org.pathmark.adapter.api;

import java.util.List;
import java.util.Map;

/**
 * What turns a container image into a server.
 *
 * @param port the port on which the server listens inside the container
 * @param environment the variables that the image needs
 * @param url the server's URL, with {@code {host}} and {@code {port}} to be filled in
 * @param command the words that replace the image's own command, or none
 */
public record ContainerRecipe(
    int port, Map<String, String> environment, String url, List<String> command) {
  public ContainerRecipe {
    environment = Map.copyOf(environment);
    command = List.copyOf(command);
  }

  /** A recipe that keeps the image's own command. */
  public ContainerRecipe(int port, Map<String, String> environment, String url) {
    this(port, environment, url, List.of());
  }
}
