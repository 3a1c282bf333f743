package org.admm.api;

import org.jspecify.annotations.Nullable;

/**
 * A cost or input map that acts on each entry t as {@code quadratic·t² + linear·t + constant}, with
 * no factor ½. Immutable.
 */
public final class Quadratic {
  // One row for all stages, or one row per stage.
  final double[][] quadratic;
  final double[][] linear;
  final double[][] constant;

  /** Of a tracking cost: what was multiplied out into the other coefficients. */
  final double @Nullable [][] targets;

  private Quadratic(
      double[][] quadratic, double[][] linear, double[][] constant, double @Nullable [][] targets) {
    this.targets = targets == null ? null : copy(targets);
    this.quadratic = copy(quadratic);
    this.linear = copy(linear);
    this.constant = copy(constant);
  }

  /** Returns the function with these coefficients, one per entry, at every stage. */
  public static Quadratic of(double[] quadratic, double[] linear, double[] constant) {
    return perStage(new double[][] {quadratic}, new double[][] {linear}, new double[][] {constant});
  }

  /** Returns the function with a row of coefficients per stage. A lone row serves all stages. */
  public static Quadratic perStage(double[][] quadratic, double[][] linear, double[][] constant) {
    return new Quadratic(quadratic, linear, constant, null);
  }

  /** Returns {@code weight·t²} for each entry. */
  public static Quadratic weights(double... weights) {
    return of(weights, new double[weights.length], new double[weights.length]);
  }

  /** Returns {@code price·t} for each entry. */
  public static Quadratic linear(double... prices) {
    return of(new double[prices.length], prices, new double[prices.length]);
  }

  /** Returns {@code weight·(t − target)²} for each entry. */
  public static Quadratic tracking(double[] target, double[] weights) {
    return tracking(new double[][] {target}, weights);
  }

  /** Returns {@code weight·(t − target)²} for each entry, with a row of targets per stage. */
  public static Quadratic tracking(double[][] targets, double[] weights) {
    double[][] linear = new double[targets.length][weights.length];
    double[][] constant = new double[targets.length][weights.length];
    for (int k = 0; k < targets.length; k++) {
      if (targets[k].length != weights.length) {
        throw new InvalidProblemException(
            "target", k, targets[k].length + " entries for " + weights.length + " weights");
      }
      for (int i = 0; i < weights.length; i++) {
        linear[k][i] = -2 * weights[i] * targets[k][i];
        constant[k][i] = weights[i] * targets[k][i] * targets[k][i];
      }
    }
    return new Quadratic(new double[][] {weights}, linear, constant, targets);
  }

  private static double[][] copy(double[][] rows) {
    double[][] copy = new double[rows.length][];
    for (int k = 0; k < rows.length; k++) {
      copy[k] = rows[k].clone();
    }
    return copy;
  }
}
