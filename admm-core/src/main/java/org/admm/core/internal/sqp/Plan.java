package org.admm.core.internal.sqp;

import java.util.Arrays;
import org.admm.api.FlatProblem;

/** An iterate of multiple shooting: its states need not obey the plant. */
final class Plan {
  /** The inputs and the states come first among the arrays. */
  private static final int PRIMAL = 2;

  /** The x_0 that it was made for. */
  final double[] start;

  final double[] u;
  final double[] x;
  final double[] y;
  final double[] rate;

  /** By how much the plant's next state exceeds the plan's. */
  final double[] defect;

  final double[] costate;
  final double[] inputMultiplier;
  final double[] stateMultiplier;

  // The slope of each one's cost, with the multipliers of its bounds.
  final double[] outputPrice;
  final double[] ratePrice;

  double cost;

  private final FlatProblem problem;
  private final double[][] arrays;
  private final int capacity;

  Plan(FlatProblem problem) {
    this.problem = problem;
    capacity = problem.stages();
    start = new double[problem.states()];
    u = new double[capacity * problem.inputs()];
    x = new double[capacity * problem.states()];
    y = new double[capacity * problem.outputs()];
    rate = new double[u.length];
    defect = new double[x.length];
    costate = new double[x.length];
    inputMultiplier = new double[u.length];
    stateMultiplier = new double[x.length];
    outputPrice = new double[y.length];
    ratePrice = new double[u.length];
    arrays =
        new double[][] {
          u, x, costate, inputMultiplier, stateMultiplier, outputPrice, ratePrice, y, rate, defect
        };
  }

  void copyFrom(Plan other) {
    System.arraycopy(other.start, 0, start, 0, start.length);
    for (int a = 0; a < arrays.length; a++) {
      System.arraycopy(other.arrays[a], 0, arrays[a], 0, used(a));
    }
    cost = other.cost;
  }

  /**
   * Becomes the point a share of the way along a parabola, which leaves one plan towards another
   * and ends at a third. It lies between the three, and so in any convex set that they are in. Its
   * prices follow the straight line.
   */
  void blend(Plan from, Plan to, Plan end, double share) {
    copyFrom(to);
    for (int a = 0; share < 1 && a < arrays.length; a++) {
      double[] mine = arrays[a];
      double[] before = from.arrays[a];
      for (int e = used(a) - 1; e >= 0; e--) {
        mine[e] = before[e] + share * (mine[e] - before[e]);
      }
    }
    for (int a = 0; end != to && a < PRIMAL; a++) {
      for (int e = used(a) - 1; e >= 0; e--) {
        arrays[a][e] += share * share * (end.arrays[a][e] - to.arrays[a][e]);
      }
    }
  }

  /** Moves on by a stage from a horizon of so many. The last stage stays, as a guess. */
  void shift(int stages) {
    System.arraycopy(x, 0, start, 0, start.length);
    for (double[] array : arrays) {
      int width = array.length / capacity;
      System.arraycopy(array, width, array, 0, (stages - 1) * width);
    }
  }

  void clearPrices() {
    Arrays.fill(costate, 0);
    Arrays.fill(inputMultiplier, 0);
    Arrays.fill(stateMultiplier, 0);
    Arrays.fill(outputPrice, 0);
    Arrays.fill(ratePrice, 0);
  }

  private int used(int array) {
    return arrays[array].length / capacity * problem.stages();
  }
}
