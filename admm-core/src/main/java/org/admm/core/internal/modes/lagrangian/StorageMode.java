package org.admm.core.internal.modes.lagrangian;

import org.admm.core.internal.modes.ModeData;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.Parabola;
import org.jspecify.annotations.Nullable;

/**
 * One mode in the terms of the {@link Storage}: its inflow y(u), and its cost g(u), which includes
 * the cost of the outputs and what that inflow adds to the cost of later states. The loops are
 * small, so that the JIT vectorises them.
 */
final class StorageMode {
  /** A curvature this small makes a linear cost jump to the right end. */
  private static final double LEAST_CURVATURE = 1e-150;

  final ModeData choice;

  // By stage.
  double[] g2 = {};
  double[] g1 = {};
  double[] g0 = {};
  double[] y2 = {};
  double[] y1 = {};
  double[] y0 = {};

  /** At the last price: the best input and its inflow. */
  double[] input = {};

  final double[] inflows;

  /** The cost of a mode that is a single value. */
  double[] levelCost = {};

  private final double[][] owned = new double[8][0];

  // The signs of price at which some stage may not be convex.
  private boolean concaveIfPositive;
  private boolean concaveIfNegative;

  StorageMode(ModeData choice, int capacity) {
    this.choice = choice;
    inflows = new double[capacity];
  }

  /** Takes in the mode's present data. A null gain is 1, and a null tail 0. */
  void load(int stages, double @Nullable [] gain, double @Nullable [] tail, OutputCosts outputs) {
    y2 = gain == null ? choice.b2 : product(0, choice.b2, gain, stages);
    y1 = gain == null ? choice.b1 : product(1, choice.b1, gain, stages);
    y0 = gain == null ? choice.b0 : product(2, choice.b0, gain, stages);
    g2 = tail == null ? choice.g2 : plus(product(3, y2, tail, stages), choice.g2, stages);
    g1 = tail == null ? choice.g1 : plus(product(4, y1, tail, stages), choice.g1, stages);
    g0 = tail == null ? choice.g0 : plus(product(5, y0, tail, stages), choice.g0, stages);
    if (outputs.g2.length > 0) {
      g2 = plus(copy(3, g2, stages), outputs.g2, stages);
      g1 = plus(copy(4, g1, stages), outputs.g1, stages);
      g0 = plus(copy(5, g0, stages), outputs.g0, stages);
    }
    input = choice.isLevel ? choice.lower : own(6);
    concaveIfPositive = tail != null;
    concaveIfNegative = tail != null;
    if (choice.isLevel) {
      levelCost = own(7);
      Vectors.evaluateParabolas(y2, y1, y0, input, inflows, 0, stages);
      Vectors.evaluateParabolas(g2, g1, g0, input, levelCost, 0, stages);
    }
  }

  /** Widens the range of inflow of each stage by this mode. Returns false if that is unbounded. */
  boolean widen(int stages, double[] least, double[] most) {
    if (choice.isLevel) {
      widenTo(inflows, stages, least, most);
      return true;
    }
    Vectors.evaluateParabolas(y2, y1, y0, choice.lower, inflows, 0, stages);
    widenTo(inflows, stages, least, most);
    Vectors.evaluateParabolas(y2, y1, y0, choice.upper, inflows, 0, stages);
    widenTo(inflows, stages, least, most);
    double[] lower = choice.lower;
    double[] upper = choice.upper;
    double[] second = y2;
    double[] first = y1;
    double highest = 0;
    double lowest = 0;
    for (int k = 0; k < stages; k++) {
      double turn = (2 * second[k] * lower[k] + first[k]) * (2 * second[k] * upper[k] + first[k]);
      if (!(turn >= 0 && upper[k] - lower[k] < Double.POSITIVE_INFINITY)) {
        if (!(upper[k] - lower[k] < Double.POSITIVE_INFINITY)) {
          return false;
        }
        double atVertex = y0[k] - first[k] * first[k] / (4 * second[k]);
        least[k] = Math.min(least[k], atVertex);
        most[k] = Math.max(most[k], atVertex);
      }
      highest = second[k] > highest ? second[k] : highest;
      lowest = second[k] < lowest ? second[k] : lowest;
    }
    concaveIfPositive |= highest > 0;
    concaveIfNegative |= lowest < 0;
    return true;
  }

  /** Finds the best inputs at a price, and writes their cost less the priced inflow. */
  void respond(double price, int from, int to, double[] net) {
    if (choice.isLevel) {
      subtractPriced(levelCost, price, from, to, net);
      return;
    }
    findVertices(price, from, to);
    clip(from, to);
    for (int k = from; (price > 0 ? concaveIfPositive : concaveIfNegative) && k < to; k++) {
      if (g2[k] < price * y2[k]) {
        input[k] =
            Parabola.minimiser(
                g2[k] - price * y2[k], g1[k] - price * y1[k], choice.lower[k], choice.upper[k]);
      }
    }
    Vectors.evaluateParabolas(y2, y1, y0, input, inflows, from, to);
    Vectors.evaluateParabolas(g2, g1, g0, input, net, from, to);
    subtractPriced(net, price, from, to, net);
  }

  /**
   * Returns how fast the inflow of these stages rises with the price that was last responded to.
   */
  double response(double price, int from, int to) {
    double sum = 0;
    for (int k = from; !choice.isLevel && k < to; k++) {
      if (input[k] > choice.lower[k] && input[k] < choice.upper[k]) {
        double marginal = 2 * y2[k] * input[k] + y1[k];
        sum += marginal * marginal / (g2[k] - price * y2[k] + LEAST_CURVATURE);
      }
    }
    return sum / 2;
  }

  double inflowOf(int k, double u) {
    return (y2[k] * u + y1[k]) * u + y0[k];
  }

  private void findVertices(double price, int from, int to) {
    for (int k = from; k < to; k++) {
      input[k] = 0.5 * (price * y1[k] - g1[k]) / (g2[k] - price * y2[k] + LEAST_CURVATURE);
    }
  }

  private void clip(int from, int to) {
    double[] lower = choice.lower;
    double[] upper = choice.upper;
    for (int k = from; k < to; k++) {
      input[k] = Math.min(upper[k], Math.max(lower[k], input[k]));
    }
  }

  private void subtractPriced(double[] cost, double price, int from, int to, double[] net) {
    for (int k = from; k < to; k++) {
      net[k] = cost[k] - price * inflows[k];
    }
  }

  private void widenTo(double[] values, int stages, double[] least, double[] most) {
    double[] constant = g0;
    for (int k = 0; k < stages; k++) {
      // The excess is 0 where the mode is offered, and infinite where it is not.
      double excess = Math.max(constant[k] - Double.MAX_VALUE, 0);
      least[k] = Math.min(least[k], values[k] + excess);
    }
    for (int k = 0; k < stages; k++) {
      most[k] = Math.max(most[k], values[k] - Math.max(constant[k] - Double.MAX_VALUE, 0));
    }
  }

  private double[] product(int slot, double[] values, double[] factors, int stages) {
    double[] product = own(slot);
    for (int k = 0; k < stages; k++) {
      product[k] = values[k] * factors[k];
    }
    return product;
  }

  private double[] copy(int slot, double[] values, int stages) {
    System.arraycopy(values, 0, own(slot), 0, stages);
    return own(slot);
  }

  private static double[] plus(double[] sum, double[] values, int stages) {
    Vectors.addScaled(sum, 1, values, stages);
    return sum;
  }

  private double[] own(int slot) {
    owned[slot] = owned[slot].length == 0 ? new double[inflows.length] : owned[slot];
    return owned[slot];
  }
}
