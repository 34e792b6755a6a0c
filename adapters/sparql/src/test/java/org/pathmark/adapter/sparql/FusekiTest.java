package org.pathmark.adapter.sparql;

import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.contract.EngineContract;

class FusekiTest extends EngineContract {
  @Override
  protected EngineProvider provider() {
    return new FusekiProvider();
  }
}
