package org.admm.phev.internal.fit;

import org.admm.phev.internal.course.Course;
import org.admm.phev.internal.course.Dwell;
import org.admm.phev.internal.course.Schedules;
import org.admm.phev.internal.powertrain.Pack;

/**
 * A lower bound on the cost that holds for the true tables and maps, and owes nothing to a fit: the
 * Lagrangian dual function at given prices. The battery is granted the least losses that it has at
 * any charge that the stage can start with.
 */
final class PriceBound {
  private PriceBound() {}

  /** The prices must not be negative. The bound is for drives that keep these limits. */
  static double of(Course course, Dwell dwell, double[] prices) {
    Pack pack = course.pack;
    double value = course.powertrain.chargeValue;
    var schedules =
        new Schedules(
            course.powertrain,
            course.stages,
            dwell,
            (k, bounds) ->
                course.stages[k].boundNetCosts(
                    pack.leastLosses(course.floor[k], course.reach[k]), prices[k], bounds));
    double sum =
        schedules.from(0, course.initialState)
            + (value - prices[0]) * pack.energy(course.initialSoc);
    for (int k = 0; k < course.count; k++) {
      double drop = prices[k] - (k + 1 < course.count ? prices[k + 1] : value);
      sum += drop == 0 ? 0 : drop * pack.energy((drop > 0 ? course.floor : course.reach)[k + 1]);
    }
    return sum;
  }
}
