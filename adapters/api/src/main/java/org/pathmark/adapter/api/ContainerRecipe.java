package org.pathmark.adapter.api;

import java.util.Map;

/**
 * What turns a container image into a server.
 *
 * @param port the port on which the server listens inside the container
 * @param environment the variables that the image needs
 * @param url the server's URL, with {@code {host}} and {@code {port}} to be filled in
 */
public record ContainerRecipe(int port, Map<String, String> environment, String url) {
  public ContainerRecipe {
    environment = Map.copyOf(environment);
  }
}
