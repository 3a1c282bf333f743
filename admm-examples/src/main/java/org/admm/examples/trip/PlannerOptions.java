package org.admm.examples.trip;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.util.Modules;
import org.admm.api.Settings;
import org.admm.api.spi.CouplingSolver;
import org.admm.core.Admm;
import org.admm.examples.problem.Solvers;
import org.admm.phev.PhevModule;
import org.admm.phev.trip.TripPlanner;
import picocli.CommandLine.Option;

/** The flags that choose the solver of a trip. A picocli mixin. */
final class PlannerOptions {
  @Option(
      names = "--method",
      paramLabel = "admm|auto",
      description = "ADMM through the parts, or whatever is quickest. Default: admm.")
  Settings.Method method = Settings.Method.ADMM;

  @Option(
      names = "--coupling",
      paramLabel = "KIND",
      description = "The coupling solver: tridiagonal (default), dense or banded.")
  Solvers.Coupling coupling = Solvers.Coupling.TRIDIAGONAL;

  /** Returns the solver of {@link PhevModule}, with these flags' overrides. */
  Admm solver() {
    Module flags =
        binder -> {
          binder.bind(Settings.class).toInstance(TripPlanner.defaultSettings().withMethod(method));
          binder.bind(CouplingSolver.class).toProvider((Provider<CouplingSolver>) coupling::create);
        };
    return Guice.createInjector(Modules.override(new PhevModule()).with(flags))
        .getInstance(Admm.class);
  }
}
