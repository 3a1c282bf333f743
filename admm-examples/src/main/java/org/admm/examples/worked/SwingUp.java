package org.admm.examples.worked;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Stream;
import org.admm.api.Field;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.core.nonlinear.NonlinearPlant;
import org.admm.core.nonlinear.NonlinearProblem;
import org.admm.core.simulation.Simulation;
import org.admm.core.simulation.Simulator;

/**
 * A cart on a short rail swings a pole up and balances it, with one linearisation a step. The true
 * cart and pole are 10% heavier and longer than the controller's model.
 */
final class SwingUp {
  static final double PERIOD = 0.05;
  static final double RAIL = 1.2;

  private SwingUp() {}

  /** The pole's angle is 0 when it is upright. */
  static NonlinearPlant plant(double scale) {
    var model = NonlinearPlant.builder();
    Stream.of("position", "angle", "speed", "swing").forEach(model::state);
    model.input("force");
    model.parameter("cart", 1 * scale);
    model.parameter("pole", 0.1 * scale);
    model.parameter("length", 0.8 * scale);
    return model
        .define("push", "force + pole*sin(angle)*(9.81*cos(angle) - length*swing^2)")
        .define("acceleration", "push/(cart + pole*sin(angle)^2)")
        .derivative("position", "speed")
        .derivative("angle", "swing")
        .derivative("speed", "acceleration")
        .derivative("swing", "(9.81*sin(angle) + acceleration*cos(angle))/length")
        .period(PERIOD)
        .build();
  }

  static Controller controller() {
    NonlinearPlant model = plant(1);
    double none = Double.POSITIVE_INFINITY;
    var goals =
        model
            .horizon(40)
            .initialState(0, Math.PI, 0, 0)
            .set(Field.STATE_COST_QUADRATIC, 10, 10, 0.1, 0.1)
            .set(Field.INPUT_COST_QUADRATIC, 0.01)
            .inputBounds(-25, 25)
            .stateBounds(
                new double[] {-RAIL, -none, -none, -none}, new double[] {RAIL, none, none, none});
    Controller controller =
        Admm.builder().build().recedingController(NonlinearProblem.of(model, goals.build()));
    controller.realTime(true);
    return controller;
  }

  static Simulation simulate() {
    return Simulator.of(controller()).plant(plant(1.1)).run(120);
  }

  static void print(PrintWriter out, Simulation run) {
    out.println("The first step was a full solve, which ended " + run.status(0) + ".");
    out.println("time (s)   position (m)   angle (°)   force (N)   passes");
    for (int step = 5; step < run.steps(); step += 6) {
      out.printf(
          Locale.ROOT,
          "%8.2f %14.3f %11.1f %11.2f %8d%n",
          (step + 1) * PERIOD,
          run.states().value(step, 0),
          Math.toDegrees(run.states().value(step, 1)),
          run.inputs().value(step, 0),
          run.iterations(step));
    }
  }
}
