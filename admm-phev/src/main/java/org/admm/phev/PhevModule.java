package org.admm.phev;

import com.google.inject.AbstractModule;
import com.google.inject.Binder;
import com.google.inject.util.Modules;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.guice.AdmmModule;
import org.admm.phev.subproblem.CubicRootInputs;
import org.admm.phev.subproblem.ProjectionStates;

/**
 * The {@link AdmmModule} with the hybrid's updates: {@link CubicRootInputs} and {@link
 * ProjectionStates}. Install it in place of that module.
 */
public final class PhevModule extends AbstractModule {
  /** Creates the module. */
  public PhevModule() {}

  @Override
  protected void configure() {
    install(Modules.override(new AdmmModule()).with(PhevModule::bindUpdates));
  }

  private static void bindUpdates(Binder binder) {
    binder.bind(InputSubproblem.class).to(CubicRootInputs.class);
    binder.bind(StateSubproblem.class).to(ProjectionStates.class);
  }
}
