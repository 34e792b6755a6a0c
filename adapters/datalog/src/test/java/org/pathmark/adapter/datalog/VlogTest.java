package org.pathmark.adapter.datalog;

import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.contract.EngineContract;

class VlogTest extends EngineContract {
  @Override
  protected EngineProvider provider() {
    return new VlogProvider();
  }
}
