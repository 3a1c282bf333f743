package org.admm.core.internal.part;

import org.admm.linalg.internal.Vectors;

/**
 * What an iteration keeps for one side of the splitting: the mapped inputs, or the states. The
 * loops are small and use one index, so that the JIT vectorises them.
 */
public final class Split {
  /** The point that the penalty pulls towards. */
  public final double[] centre;

  public final double[] price;
  public final double[] priceChange;
  public final double[] penalty;

  /** 1/penalty. */
  public final double[] weight;

  /** centre + price/penalty. */
  public final double[] target;

  public final double[] sensitivity;

  public Split(int capacity) {
    centre = new double[capacity];
    price = new double[capacity];
    priceChange = new double[capacity];
    penalty = new double[capacity];
    weight = new double[capacity];
    target = new double[capacity];
    sensitivity = new double[capacity];
  }

  /** Sets the penalties of every stage to {@code factor} times these, one per entry. */
  public void setPenalties(double[] perEntry, double factor, int count) {
    int width = perEntry.length;
    for (int i = 0; i < width; i++) {
      penalty[i] = factor * perEntry[i];
    }
    for (int filled = width; filled < count; filled *= 2) {
      System.arraycopy(penalty, 0, penalty, filled, Math.min(filled, count - filled));
    }
    invertPenalties(count);
  }

  public void invertPenalties(int count) {
    for (int i = 0; i < count; i++) {
      weight[i] = 1 / penalty[i];
    }
  }

  public void centreOn(double[] point, int count) {
    System.arraycopy(point, 0, centre, 0, count);
  }

  public double squaredDistance(double[] point, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += (point[i] - centre[i]) * (point[i] - centre[i]);
    }
    return sum;
  }

  public void aim(int count) {
    for (int i = 0; i < count; i++) {
      target[i] = centre[i] + weight[i] * price[i];
    }
  }

  /** Moves the centre to the subproblem's answer, and past it for a factor above 1. */
  public void relax(double[] answer, double factor, int count) {
    for (int i = 0; i < count; i++) {
      centre[i] += factor * (answer[i] - centre[i]);
    }
  }

  /** Applies the price change, which moves the centre onto the dynamics. */
  public void project(int count) {
    Vectors.addScaled(price, 1, priceChange, count);
    for (int i = 0; i < count; i++) {
      centre[i] += weight[i] * priceChange[i];
    }
  }
}
