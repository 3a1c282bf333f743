package org.admm.examples.worked;

import java.io.PrintWriter;
import java.util.Locale;
import org.admm.api.ExtraField;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.core.nonlinear.Expression;
import org.admm.core.nonlinear.NonlinearPlant;
import org.admm.core.nonlinear.NonlinearProblem;
import org.admm.core.simulation.Simulation;
import org.admm.core.simulation.Simulator;

/**
 * A kinematic car follows a road at a steady speed. The road's direction at each stage is a
 * parameter, and its position there is the reference of the outputs.
 */
final class Car {
  static final double PERIOD = 0.1;
  static final double SPEED = 6;
  static final double WHEELBASE = 2.7;
  static final double MOST_STEERING = 0.35;
  static final double MOST_STEERING_CHANGE = 0.4 * PERIOD;

  private static final int HORIZON = 30;
  private static final NonlinearPlant PLANT = plant();

  final Controller controller;
  private final Road road;

  Car(Road road) {
    this.road = road;
    var goals =
        PLANT
            .horizon(HORIZON)
            .set(ExtraField.OUTPUT_COST_QUADRATIC, 1, 2)
            .rateWeights(20)
            .inputBounds(-MOST_STEERING, MOST_STEERING)
            .rateBounds(new double[] {-MOST_STEERING_CHANGE}, new double[] {MOST_STEERING_CHANGE})
            .previousInput(0);
    controller =
        Admm.builder().build().recedingController(NonlinearProblem.of(PLANT, goals.build()));
  }

  private static NonlinearPlant plant() {
    var car = NonlinearPlant.builder();
    Expression x = car.state("x");
    Expression y = car.state("y");
    Expression heading = car.state("heading");
    Expression road = car.parameter("road", 0);
    return car.derivative("x", heading.cos().times(SPEED))
        .derivative("y", heading.sin().times(SPEED))
        .derivative("heading", car.input("steering").tan().times(SPEED / WHEELBASE))
        .output("across", y.times(road.cos()).minus(x.times(road.sin())))
        .output("askew", heading.minus(road))
        .period(PERIOD)
        .build();
  }

  static Simulation simulate() {
    var car = new Car(new Road());
    return Simulator.of(car.controller)
        .from(0, -2, 0)
        .beforeStep((step, at) -> car.lookAhead(at))
        .run(170);
  }

  static void print(PrintWriter out, Simulation run) {
    var road = new Road();
    out.println("time (s)   x (m)   y (m)   off the line (m)   steering (°)   status");
    for (int step = 9; step < run.steps(); step += 10) {
      double[] state = run.states().values(step);
      out.printf(
          Locale.ROOT,
          "%8.1f %7.2f %7.2f %18.3f %14.1f   %s%n",
          (step + 1) * PERIOD,
          state[0],
          state[1],
          road.ahead(state[0], state[1], 0).offsetOf(state[0], state[1]),
          Math.toDegrees(run.inputs().value(step, 0)),
          run.status(step));
    }
  }

  /** Tells the controller of the road ahead of a position. */
  void lookAhead(double[] measured) {
    double[] directions = new double[HORIZON];
    for (int k = 0; k < HORIZON; k++) {
      Road.Pose line = road.ahead(measured[0], measured[1], (k + 1) * SPEED * PERIOD);
      directions[k] = line.heading();
      controller.update(ExtraField.OUTPUT_COST_TARGET, k, -line.offsetOf(0, 0), 0);
    }
    controller.parameter("road", directions);
  }
}
