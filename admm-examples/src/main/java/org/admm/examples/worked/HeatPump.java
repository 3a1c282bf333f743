package org.admm.examples.worked;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Solution;
import org.admm.core.Admm;
import org.admm.core.linear.Plant;

/**
 * A heat pump keeps a synthetic house warm for a day at least cost. The input is electric power, in
 * kW, and the state is the room's temperature. The heat is a nonlinear function, given as a lambda.
 */
final class HeatPump {
  static final int HOURS = 24;
  static final double START = 20;
  static final double COLDEST = 19;
  static final double WARMEST = 23;
  static final double MOST_KW = 3;

  /** The house loses 0.2 kW per kelvin and stores 5 kWh per kelvin. Inputs: heat, outside air. */
  static final Plant HOUSE =
      Plant.zeroOrderHold(new double[][] {{-0.2 / 5}}, new double[][] {{1 / 5.0, 0.2 / 5}}, 1);

  private HeatPump() {}

  static double outside(int hour) {
    return 3 - 4 * Math.cos(2 * Math.PI * (hour - 3) / HOURS);
  }

  static double tariff(int hour) {
    return hour >= 16 && hour < 21 ? 0.45 : hour < 6 ? 0.15 : 0.28;
  }

  /** The pump does better in mild air, and worse the harder it runs. */
  static double heat(int hour, double power) {
    return (3.6 + 0.09 * outside(hour)) * 3 * Math.log1p(power / 3);
  }

  static ControlProblem problem() {
    double[] gains = HOUSE.b()[0];
    double[] weather = IntStream.range(0, HOURS).mapToDouble(k -> gains[1] * outside(k)).toArray();
    return ControlProblem.horizon(HOURS)
        .initialState(START)
        .dynamics(HOUSE.a(), new double[][] {{gains[0]}})
        .set(Field.C, weather)
        .inputMap((hour, entry, power) -> heat(hour, power))
        .inputCost((hour, entry, power) -> tariff(hour) * power)
        .inputBounds(0, MOST_KW)
        .stateBounds(COLDEST, WARMEST)
        .build();
  }

  static void run(PrintWriter out) {
    Solution plan = Admm.solver(problem()).solve();
    out.printf(Locale.ROOT, "%s: the day costs %.2f%n", plan.status(), plan.objective());
    out.println("hour   tariff   outside (°C)   power (kW)   room (°C)");
    for (int hour = 0; hour < HOURS; hour++) {
      out.printf(
          Locale.ROOT,
          "%4d %8.2f %14.1f %12.2f %11.2f%n",
          hour,
          tariff(hour),
          outside(hour),
          plan.input(hour, 0),
          plan.state(hour, 0));
    }
  }
}
