package org.tacet.dsl.ide;

import com.google.inject.Guice;
import com.google.inject.Injector;
import org.eclipse.xtext.util.Modules2;
import org.tacet.dsl.TacetRuntimeModule;
import org.tacet.dsl.TacetStandaloneSetupGenerated;

/** Sets the language up with its editor services. */
public class TacetIdeSetup extends TacetStandaloneSetupGenerated {
  @Override
  public Injector createInjector() {
    return Guice.createInjector(Modules2.mixin(new TacetRuntimeModule(), new TacetIdeModule()));
  }
}
