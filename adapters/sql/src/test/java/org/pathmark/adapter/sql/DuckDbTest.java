package org.pathmark.adapter.sql;

import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.contract.EngineContract;

class DuckDbTest extends EngineContract {
  @Override
  protected EngineProvider provider() {
    return new DuckDbProvider();
  }
}
