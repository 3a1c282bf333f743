package org.admm.phev;

import com.google.inject.AbstractModule;
import com.google.inject.Binder;
import com.google.inject.Provides;
import com.google.inject.util.Modules;
import org.admm.api.Settings;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.Admm;
import org.admm.core.guice.AdmmModule;
import org.admm.phev.subproblem.CubicRootInputs;
import org.admm.phev.subproblem.ProjectionStates;
import org.admm.phev.trip.TripController;
import org.admm.phev.trip.TripPlanner;

/**
 * The {@link AdmmModule} with the hybrid's updates: {@link CubicRootInputs} and {@link
 * ProjectionStates}, and with {@link TripPlanner#defaultSettings}. Install it in place of that
 * module. It also provides a {@link TripPlanner}, and a {@link TripController.Factory}.
 */
public final class PhevModule extends AbstractModule {
  /** Creates the module. */
  public PhevModule() {}

  @Override
  protected void configure() {
    install(Modules.override(new AdmmModule()).with(PhevModule::bindUpdates));
  }

  @Provides
  static TripPlanner planner(Admm admm) {
    return new TripPlanner(admm);
  }

  @Provides
  static TripController.Factory controllers(TripPlanner planner) {
    return planner::controller;
  }

  private static void bindUpdates(Binder binder) {
    binder.bind(Settings.class).toInstance(TripPlanner.defaultSettings());
    binder.bind(InputSubproblem.class).to(CubicRootInputs.class);
    binder.bind(StateSubproblem.class).to(ProjectionStates.class);
  }
}
