package org.pathmark.adapter.cypher;

import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.contract.EngineContract;

class Neo4jTest extends EngineContract {
  @Override
  protected EngineProvider provider() {
    return new Neo4jProvider();
  }
}
