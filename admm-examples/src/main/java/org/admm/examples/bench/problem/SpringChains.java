package org.admm.examples.bench.problem;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.core.linear.LinearMpc;
import org.admm.core.linear.Plant;

/**
 * Synthetic rows of unit masses, joined by lightly damped unit springs. The states are all
 * positions and then all speeds. The outputs are the stretches of the springs.
 */
final class SpringChains {
  private static final double PERIOD = 0.25;
  private static final double DAMPING = 0.05;
  private static final int MASSES_PER_MOTOR = 5;

  private SpringChains() {}

  /** Moves the whole chain by 2, with limits on each stretch, on the forces and on their rates. */
  static ControlProblem moved(int masses, int stages) {
    int motors = motors(masses);
    return moving(masses, stages)
        .outputBounds(filled(masses - 1, -0.3), filled(masses - 1, 0.3))
        .rateBounds(-0.3, 0.3)
        .rateWeights(filled(motors, 0.1))
        .build()
        .problem();
  }

  /** The same move with weighted stretches, inputs held in blocks and a dense terminal weight. */
  static ControlProblem blocked(int masses, int stages) {
    return moving(masses, stages)
        .outputWeights(filled(masses - 1, 5))
        .moveBlocks(1, 1, 2, 2, 4, 4, 8, 8)
        .lqrTerminalWeight()
        .build()
        .problem();
  }

  private static LinearMpc.Builder moving(int masses, int stages) {
    return LinearMpc.of(plant(masses), stages)
        .reference(Arrays.copyOf(filled(masses, 2), 2 * masses))
        .stateWeights(filled(2 * masses, 1))
        .inputWeights(filled(motors(masses), 0.1))
        .inputBounds(-1, 1);
  }

  private static Plant plant(int masses) {
    double[][] a = new double[2 * masses][2 * masses];
    double[][] b = new double[2 * masses][motors(masses)];
    double[][] stretches = new double[masses - 1][2 * masses];
    for (int i = 0; i < masses; i++) {
      a[i][masses + i] = 1;
      for (int neighbour : new int[] {i - 1, i + 1}) {
        if (neighbour >= 0 && neighbour < masses) {
          a[masses + i][neighbour] = 1;
          a[masses + i][i] -= 1;
          a[masses + i][masses + neighbour] = DAMPING;
          a[masses + i][masses + i] -= DAMPING;
        }
      }
      if (i % MASSES_PER_MOTOR == 0) {
        b[masses + i][i / MASSES_PER_MOTOR] = 1;
      }
      if (i > 0) {
        stretches[i - 1][i] = 1;
        stretches[i - 1][i - 1] = -1;
      }
    }
    return Plant.zeroOrderHold(a, b, PERIOD).withOutputs(stretches);
  }

  private static int motors(int masses) {
    return (masses - 1) / MASSES_PER_MOTOR + 1;
  }

  private static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }
}
