package org.admm.core.internal.modes;

import org.admm.linalg.internal.parabola.Parabola;

/**
 * One mode, stage by stage, with the input's own bounds, cost and map taken in. Where it is not
 * offered its constant cost is infinite. Arrays may be shared, and are only read.
 */
public final class ModeData {
  public double[] lower = {};
  public double[] upper = {};

  // The cost g and the map b.
  public double[] g2 = {};
  public double[] g1 = {};
  public double[] g0 = {};
  public double[] b2 = {};
  public double[] b1 = {};
  public double[] b0 = {};

  /** Whether its range is a single value at every stage. */
  public boolean isLevel;

  /** One for all stages, or one for each of the horizon that it was stated for. */
  double[] minimumStages = {1};

  /** The stage of that horizon which is the first now. */
  int firstStage;

  boolean hasMinimum;

  public boolean isOffered(int k) {
    return g0[k] < Double.POSITIVE_INFINITY;
  }

  public double cost(int k, double u) {
    return (g2[k] * u + g1[k]) * u + g0[k];
  }

  public double map(int k, double u) {
    return (b2[k] * u + b1[k]) * u + b0[k];
  }

  /** Returns how long it lasts at least, if it is entered at this stage. */
  public int minimumStages(int k) {
    return (int) minimumStages[minimumStages.length == 1 ? 0 : firstStage + k];
  }

  /** Returns the input in this part of its range with the least {@code g − price·b − direct·u}. */
  public double bestInput(int k, double price, double direct, double from, double to) {
    return Parabola.minimiser(g2[k] - price * b2[k], g1[k] - price * b1[k] - direct, from, to);
  }
}
