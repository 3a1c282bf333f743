package org.admm.examples.worked;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.admm.api.Status;
import org.admm.core.linear.LinearController;
import org.admm.core.linear.LinearMpc;
import org.admm.core.linear.Plant;

/**
 * A kinematic car follows a road at a steady speed. Its states are the position of the rear axle
 * and the heading, and its input is the steering angle. At each step the model is linearised again,
 * stage by stage, along the last plan. The outputs are the position across the road and the
 * heading.
 */
final class Car {
  static final double PERIOD = 0.1;
  static final double SPEED = 6;
  static final double WHEELBASE = 2.7;
  static final double MOST_STEERING = 0.35;
  static final double MOST_STEERING_CHANGE = 0.4 * PERIOD;

  private static final int HORIZON = 30;
  private static final double STRIDE = SPEED * PERIOD;

  private final Road road;
  private final LinearController controller;

  /** The steering along which the next step linearises. */
  private final double[] expected = new double[HORIZON];

  Car(Road road) {
    this.road = road;
    controller =
        LinearMpc.of(linearised(new double[3], 0, 0), HORIZON)
            .outputWeights(1, 2)
            .rateWeights(20)
            .inputBounds(-MOST_STEERING, MOST_STEERING)
            .rateBounds(-MOST_STEERING_CHANGE, MOST_STEERING_CHANGE)
            .build()
            .controller();
  }

  static void run(PrintWriter out) {
    var road = new Road();
    var car = new Car(road);
    double[] state = {0, -2, 0};
    out.println("time (s)   x (m)   y (m)   off the line (m)   steering (°)   status");
    for (int step = 1; step <= 170; step++) {
      double steering = car.steer(state);
      state = next(state, steering);
      if (step % 10 == 0) {
        out.printf(
            Locale.ROOT,
            "%8.1f %7.2f %7.2f %18.3f %14.1f   %s%n",
            step * PERIOD,
            state[0],
            state[1],
            road.nearest(state[0], state[1]).offsetOf(state[0], state[1]),
            Math.toDegrees(steering),
            car.status());
      }
    }
  }

  double steer(double[] measured) {
    List<Plant> plants = new ArrayList<>();
    double[] remainders = new double[3 * HORIZON];
    double[] targets = new double[2 * HORIZON];
    double[] state = measured;
    for (int k = 0; k < HORIZON; k++) {
      double[] next = next(state, expected[k]);
      Road.Pose line = road.nearest(next[0], next[1]);
      Plant plant = linearised(state, expected[k], line.heading());
      // What A x + B u leaves out of the true step is that stage's c.
      double[] linear = plant.next(state, new double[] {expected[k]});
      for (int i = 0; i < 3; i++) {
        remainders[3 * k + i] = next[i] - linear[i];
      }
      targets[2 * k] = -line.offsetOf(0, 0);
      targets[2 * k + 1] = line.heading();
      plants.add(plant);
      state = next;
    }
    controller.plants(plants);
    controller.disturbance(remainders);
    controller.outputReference(targets);
    double steering = controller.step(measured)[0];
    for (int k = 0; k < HORIZON; k++) {
      expected[k] = controller.plan().input(Math.min(k + 1, HORIZON - 1), 0);
    }
    return steering;
  }

  Status status() {
    return controller.status();
  }

  /** One period of the car, by the midpoint rule. */
  private static double[] next(double[] state, double steering) {
    double middle = state[2] + turn(steering) / 2;
    return new double[] {
      state[0] + STRIDE * Math.cos(middle),
      state[1] + STRIDE * Math.sin(middle),
      state[2] + turn(steering)
    };
  }

  /** The derivatives of {@link #next}, with outputs for a road that runs in this direction. */
  private static Plant linearised(double[] state, double steering, double roadHeading) {
    double middle = state[2] + turn(steering) / 2;
    double xByHeading = -STRIDE * Math.sin(middle);
    double yByHeading = STRIDE * Math.cos(middle);
    double turnBySteering = STRIDE / (WHEELBASE * Math.pow(Math.cos(steering), 2));
    double[][] a = {{1, 0, xByHeading}, {0, 1, yByHeading}, {0, 0, 1}};
    double[][] b = {
      {xByHeading * turnBySteering / 2}, {yByHeading * turnBySteering / 2}, {turnBySteering}
    };
    double[][] c = {{-Math.sin(roadHeading), Math.cos(roadHeading), 0}, {0, 0, 1}};
    return Plant.discrete(a, b).withOutputs(c);
  }

  private static double turn(double steering) {
    return STRIDE * Math.tan(steering) / WHEELBASE;
  }
}
