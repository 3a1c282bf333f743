package org.admm.examples.worked;

import static org.admm.core.linear.TransferFunction.firstOrder;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.admm.core.linear.LinearController;
import org.admm.core.linear.LinearMpc;
import org.admm.core.linear.Plant;
import org.admm.core.linear.TransferFunction;
import org.admm.core.simulation.Simulation;
import org.admm.core.simulation.Simulator;
import org.admm.examples.report.Names;

/**
 * The methanol and water column of Wood and Berry (1973), in minutes. Reflux and steam hold the top
 * and bottom compositions, which are read with noise. At minute 100 the feed rises unmeasured.
 */
final class WoodBerry {
  static final Names NAMES =
      new Names(List.of(), List.of("reflux", "steam"), List.of("top", "bottom"));

  private WoodBerry() {}

  static Simulation simulate() {
    TransferFunction[][] column = {
      {firstOrder(12.8, 16.7, 1), firstOrder(-18.9, 21, 3)},
      {firstOrder(6.6, 10.9, 7), firstOrder(-19.4, 14.4, 3)}
    };
    TransferFunction[][] feed = {{firstOrder(3.8, 14.9, 8.1)}, {firstOrder(4.9, 13.2, 3.4)}};
    LinearController controller =
        LinearMpc.of(Plant.zeroOrderHold(column, 1), 30)
            .outputWeights(1, 1)
            .outputReference(1, 0)
            .rateWeights(10, 10)
            .inputBounds(-0.5, 0.5)
            .build()
            .controller();
    Plant truth = Plant.zeroOrderHold(column, feed, 1);
    double[] more = truth.next(new double[truth.states()], new double[2], new double[] {0.34});
    return Simulator.of(controller)
        .plant(truth)
        .fromOutputs()
        .measurementNoise(0.01)
        .disturbance(minute -> minute < 100 ? new double[0] : more)
        .run(240);
  }

  static void print(PrintWriter out, Simulation run) {
    out.println("minute     top   bottom   reflux    steam   status");
    for (int step = 9; step < run.steps(); step += 10) {
      double[] y = run.outputs().values(step);
      double[] u = run.inputs().values(step);
      out.printf(
          Locale.ROOT,
          "%6d %7.3f %8.3f %8.3f %8.3f   %s%n",
          step + 1,
          y[0],
          y[1],
          u[0],
          u[1],
          run.status(step));
    }
  }
}
