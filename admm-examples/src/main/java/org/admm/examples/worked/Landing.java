package org.admm.examples.worked;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;
import org.admm.api.ControlProblem;
import org.admm.api.Quadratic;
import org.admm.api.Solution;
import org.admm.core.Admm;
import org.admm.core.linear.Plant;

/**
 * A lander comes to rest on a pad on Mars. The states are position and velocity, with height third,
 * and the input is the acceleration from thrust. No box can state the bound on its norm, so {@link
 * ThrustLimit} replaces the input update.
 */
final class Landing {
  static final int SECONDS = 30;
  static final double GRAVITY = 3.71;
  static final double MOST_THRUST = 7.5;

  private Landing() {}

  static ControlProblem problem() {
    double[][] a = new double[6][6];
    double[][] b = new double[6][3];
    for (int axis = 0; axis < 3; axis++) {
      a[axis][axis + 3] = 1;
      b[axis + 3][axis] = 1;
    }
    Plant lander = Plant.zeroOrderHold(a, b, 1);

    // Above the ground throughout, and at the end, where both bounds stay 0, at rest on the pad.
    double[][] lower = new double[SECONDS][6];
    double[][] upper = new double[SECONDS][6];
    for (int k = 0; k < SECONDS - 1; k++) {
      Arrays.setAll(lower[k], i -> i == 2 ? 0 : Double.NEGATIVE_INFINITY);
      Arrays.fill(upper[k], Double.POSITIVE_INFINITY);
    }
    return ControlProblem.horizon(SECONDS)
        .initialState(400, -150, 900, -10, 20, -75)
        .dynamics(lander.a(), lander.b())
        .disturbance(lander.next(new double[6], new double[] {0, 0, -GRAVITY}))
        .inputCost(Quadratic.weights(1, 1, 1))
        .inputBounds(-MOST_THRUST, MOST_THRUST)
        .stateBounds(lower, upper)
        .build();
  }

  static Solution plan(double mostThrust) {
    return admm(mostThrust).solverFor(problem()).solve();
  }

  static Admm admm(double mostThrust) {
    return Admm.builder().inputs(() -> new ThrustLimit(mostThrust)).build();
  }

  static void run(PrintWriter out) {
    Solution plan = plan(MOST_THRUST);
    out.printf(Locale.ROOT, "%s, with a thrust of at most %.2f m/s²%n", plan.status(), MOST_THRUST);
    out.println("time (s)   range (m)   height (m)   thrust (m/s²)");
    for (int k = 1; k < SECONDS; k += 2) {
      double[] x = plan.state(k);
      double[] u = plan.input(k);
      out.printf(
          Locale.ROOT,
          "%8d %11.1f %12.1f %15.2f%n",
          k + 1,
          Math.hypot(x[0], x[1]),
          x[2],
          Math.hypot(Math.hypot(u[0], u[1]), u[2]));
    }
  }
}
