package org.admm.examples.worked;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.admm.api.ControlProblem;
import org.admm.core.linear.LinearController;
import org.admm.core.linear.LinearMpc;
import org.admm.core.linear.Plant;
import org.admm.core.simulation.Simulation;
import org.admm.core.simulation.Simulator;
import org.admm.examples.report.Names;

/**
 * A quadcopter flies a climbing circle in closed loop. The model is synthetic and linear about the
 * hover. Its states are position, roll, pitch and yaw, then their six rates. Its inputs are the
 * four rotors' thrusts beyond the hover, in newtons.
 */
public final class Quadcopter {
  static final double PERIOD = 0.1;
  static final double MOST_TILT = 0.25;
  static final double MOST_THRUST_CHANGE = 0.5;
  private static final int HORIZON = 20;
  private static final int STATES = 12;

  static final Names NAMES =
      new Names(
          List.of("x", "y", "z", "roll", "pitch", "yaw", "vx", "vy", "vz", "p", "q", "r"),
          List.of(),
          List.of());
  static final Plant PLANT = plant();

  private Quadcopter() {}

  /** Returns a plain problem for this craft: from the hover to a point 2 m away and 1 m up. */
  public static ControlProblem problem(int horizon) {
    return craft(horizon)
        .reference(Arrays.copyOf(new double[] {2, 0, 1}, STATES))
        .build()
        .problem();
  }

  static LinearController controller() {
    return craft(HORIZON)
        .rateBounds(-MOST_THRUST_CHANGE, MOST_THRUST_CHANGE)
        .lqrTerminalWeight()
        .build()
        .controller();
  }

  static Simulation simulate() {
    LinearController controller = controller();
    return Simulator.of(controller)
        .beforeStep((step, state) -> controller.reference(preview(step + 1)))
        .run(100);
  }

  static void print(PrintWriter out, Simulation run) {
    out.println("time (s)   x (m)   y (m)   z (m)   error (m)   status");
    for (int step = 10; step <= run.steps(); step += 10) {
      double[] state = run.states().values(step - 1);
      out.printf(
          Locale.ROOT,
          "%8.1f %7.2f %7.2f %7.2f %11.3f   %s%n",
          step * PERIOD,
          state[0],
          state[1],
          state[2],
          error(state, step),
          run.status(step - 1));
    }
  }

  /** Returns the reference over a horizon whose first state is at this step. */
  static double[] preview(int step) {
    double[] targets = new double[HORIZON * STATES];
    for (int k = 0; k < HORIZON; k++) {
      double time = (step + k) * PERIOD;
      double[] position = {2 * Math.cos(time / 2), 2 * Math.sin(time / 2), 1 + time / 10};
      double[] velocity = {-Math.sin(time / 2), Math.cos(time / 2), 0.1};
      System.arraycopy(position, 0, targets, k * STATES, 3);
      System.arraycopy(velocity, 0, targets, k * STATES + 6, 3);
    }
    return targets;
  }

  static double error(double[] state, int step) {
    double[] target = preview(step);
    return Math.hypot(Math.hypot(state[0] - target[0], state[1] - target[1]), state[2] - target[2]);
  }

  private static LinearMpc.Builder craft(int horizon) {
    double[] upper = new double[STATES];
    Arrays.setAll(upper, i -> i == 3 || i == 4 ? MOST_TILT : Double.POSITIVE_INFINITY);
    return LinearMpc.of(PLANT, horizon)
        .stateWeights(10, 10, 10, 1, 1, 1, 1, 1, 1, 0.1, 0.1, 0.1)
        .inputWeights(0.1, 0.1, 0.1, 0.1)
        .inputBounds(-2, 2)
        .stateBounds(Arrays.stream(upper).map(bound -> -bound).toArray(), upper);
  }

  private static Plant plant() {
    double gravity = 9.81;
    double lift = 1 / 1.2; // 1/mass
    double tilt = 0.2 / 0.02; // arm/inertia
    double spin = 0.02 / 0.04; // drag torque per newton/inertia
    double[][] a = new double[STATES][STATES];
    double[][] b = new double[STATES][4];
    for (int i = 0; i < 6; i++) {
      a[i][i + 6] = 1;
    }
    a[6][4] = gravity;
    a[7][3] = -gravity;
    b[8] = new double[] {lift, lift, lift, lift};
    b[9] = new double[] {0, tilt, 0, -tilt};
    b[10] = new double[] {-tilt, 0, tilt, 0};
    b[11] = new double[] {spin, -spin, spin, -spin};
    return Plant.zeroOrderHold(a, b, PERIOD);
  }
}
