package org.pathmark.adapter.cypher;

import java.util.Map;
import java.util.Optional;
import org.pathmark.adapter.api.ContainerRecipe;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;

/** Neo4j: the community edition in a child JVM, or a user's server. */
public final class Neo4jProvider implements ServerProvider {
  @Override
  public String name() {
    return "neo4j";
  }

  @Override
  public String language() {
    return CypherTranslator.LANGUAGE;
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public boolean acceptsUrl(String url) {
    return url.matches("(?is)(neo4j|bolt)(\\+s|\\+ssc)?://.*");
  }

  @Override
  public Optional<ContainerRecipe> container() {
    return container(EngineSettings.DEFAULT_MEMORY);
  }

  /** A quarter of the memory is left to the JVM itself, because a container's limit is strict. */
  @Override
  public Optional<ContainerRecipe> container(long memory) {
    Map<String, String> environment =
        Map.of(
            "NEO4J_AUTH", "none",
            "NEO4J_server_memory_heap_max__size", ((memory / 2) >> 20) + "m",
            "NEO4J_server_memory_pagecache_size", ((memory / 4) >> 20) + "m",
            "NEO4J_db_transaction_monitor_check_interval", "100ms",
            "NEO4J_dbms_usage__report_enabled", "false",
            "NEO4J_dbms_fleet__manager_enabled", "false",
            "NEO4J_server_fleet__discovery_enabled", "false",
            // An older image would refuse to start with the two settings above.
            "NEO4J_server_config_strict__validation_enabled", "false");
    return Optional.of(new ContainerRecipe(7687, environment, "bolt://{host}:{port}"));
  }

  @Override
  public boolean mayCacheResults() {
    return false;
  }

  @Override
  public boolean takesTexts() {
    return true;
  }

  @Override
  public Server server(EngineSettings settings) {
    return settings.url().isPresent()
        ? new RemoteNeo4j(settings)
        : new LocalNeo4j(settings, LocalNeo4j.IMPORT_FROM_EDGES);
  }
}
