package org.pathmark.adapter.sql;

import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.contract.EngineContract;

class PostgresTest extends EngineContract {
  @Override
  protected EngineProvider provider() {
    return new PostgresProvider();
  }
}
