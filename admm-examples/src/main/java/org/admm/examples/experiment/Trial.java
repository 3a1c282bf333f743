package org.admm.examples.experiment;

import java.util.Locale;
import org.admm.api.Settings;
import org.admm.api.Settings.Penalties;
import org.jspecify.annotations.Nullable;

/**
 * One way to solve the systems of a sample.
 *
 * @param penalties null where the solver chooses them
 */
record Trial(Contender contender, double tolerance, @Nullable Penalties penalties) {
  Settings settings(int maxIterations) {
    Settings settings =
        contender.preset().withTolerance(tolerance).withMaxIterations(maxIterations);
    return penalties == null
        ? settings
        : settings.withPenalties(penalties.input(), penalties.state());
  }

  Row row(int horizon) {
    return new Row()
        .put("solver", contender.name().toLowerCase(Locale.ROOT))
        .put("horizon", horizon)
        .put("tolerance", tolerance)
        .put("rho1", penalties == null ? Double.NaN : penalties.input())
        .put("rho2", penalties == null ? Double.NaN : penalties.state());
  }
}
