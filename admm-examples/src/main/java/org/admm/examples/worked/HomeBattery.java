package org.admm.examples.worked;

import java.io.PrintWriter;
import java.util.Locale;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Quadratic;
import org.admm.api.Solution;
import org.admm.core.Admm;

/**
 * A home battery trades against a synthetic tariff for a day, hour by hour. The input is the power
 * bought, in kW, and the state is the energy stored, in kWh. Losses grow with the square of the
 * power.
 */
final class HomeBattery {
  /** The price of a kWh in each hour. */
  static final double[] TARIFF = {
    0.14, 0.12, 0.11, 0.11, 0.12, 0.16, 0.24, 0.33, 0.31, 0.25, 0.20, 0.17,
    0.15, 0.15, 0.18, 0.23, 0.32, 0.42, 0.45, 0.39, 0.30, 0.24, 0.19, 0.16
  };

  static final double LOSS_PER_KW_SQUARED = 0.03;
  static final double MOST_KW = 3;
  static final double CAPACITY_KWH = 10;
  static final double START_KWH = 2;

  private HomeBattery() {}

  static ControlProblem problem() {
    double[] leastStored = new double[TARIFF.length];
    leastStored[TARIFF.length - 1] = START_KWH;
    return ControlProblem.horizon(TARIFF.length)
        .initialState(START_KWH)
        .inputMap(
            Quadratic.of(new double[] {-LOSS_PER_KW_SQUARED}, new double[] {1}, new double[1]))
        .set(Field.INPUT_COST_LINEAR, TARIFF)
        .inputBounds(-MOST_KW, MOST_KW)
        .set(Field.STATE_LOWER, leastStored)
        .set(Field.STATE_UPPER, CAPACITY_KWH)
        .build();
  }

  static void run(PrintWriter out) {
    Solution plan = Admm.solver(problem()).solve();
    out.printf(Locale.ROOT, "%s: the day earns %.2f%n", plan.status(), -plan.objective());
    out.println("hour   tariff   bought (kW)   stored (kWh)   worth of a stored kWh");
    for (int hour = 0; hour < plan.stages(); hour++) {
      out.printf(
          Locale.ROOT,
          "%4d %8.2f %13.2f %14.2f %23.3f%n",
          hour,
          TARIFF[hour],
          plan.input(hour, 0),
          plan.state(hour, 0),
          plan.costate(hour, 0));
    }
  }
}
