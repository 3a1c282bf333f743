package org.admm.core.internal.model;

import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** The prices of the inputs and states that follow from costates and from the outputs' prices. */
public final class EntryPrices {
  /** A slope of b counts as at least this share of its mean, since u is found by dividing by it. */
  private static final double LEAST_SLOPE = 1e-3;

  private final Model model;
  private final Lazy<Derivatives> map;
  private final double[] direct;
  private final double[] ofStates;

  public EntryPrices(Model model) {
    this.model = model;
    map = new Lazy<>(() -> new Derivatives(model, Derivatives.Of.INPUT_MAP));
    direct =
        new double[model.outputs.rows.count > 0 ? model.stageCapacity * model.problem.inputs() : 0];
    ofStates = new double[model.stageCapacity * model.problem.states()];
  }

  /** Returns the slopes of b at u, if an output needs them to find u from b(u); otherwise null. */
  public double @Nullable [] slopes(double[] u) {
    if (model.dynamics.isIdentityMap() || !model.outputs.touchInputs()) {
      return null;
    }
    map.get().measure(u);
    double[] slope = map.get().slope;
    for (int j = 0, m = model.problem.inputs(); j < m; j++) {
      double least = LEAST_SLOPE * model.scaling.size[j] / model.scaling.inputSize[j];
      for (int e = j; e < model.inputs.count; e += m) {
        boolean flat = Math.abs(slope[e]) < least && (slope[e] == 0 || model.dynamics.isCurved());
        slope[e] = flat ? Math.copySign(least, slope[e]) : slope[e];
      }
    }
    return slope;
  }

  /**
   * Returns, by b(u), the curvature that the outputs' prices have through u, which the {@link
   * #slopes} leave out; null if there is none.
   */
  public double @Nullable [] hiddenCurvature(Iterate point) {
    double[] slope = model.dynamics.isCurved() ? slopes(point.u) : null;
    if (slope == null) {
      return null;
    }
    double[] halfBend = map.get().halfCurvature();
    model.outputs.inputPrices(point.outputPrice, direct);
    for (int e = 0; e < model.inputs.count; e++) {
      direct[e] *= 2 * halfBend[e] / (slope[e] * slope[e] * slope[e]);
    }
    return direct;
  }

  /** Writes the u that gives each v, by these {@link #slopes} at a point. */
  public static void unmap(
      Iterate point, double @Nullable [] slopes, double[] v, double[] u, int count) {
    for (int e = 0; e < count; e++) {
      u[e] = slopes == null ? v[e] : point.u[e] + (v[e] - point.v[e]) / slopes[e];
    }
  }

  /**
   * Writes the price of every entry. That of b(u) takes in the price of u itself, by these {@link
   * #slopes}.
   */
  public void ofEntries(
      double[] costate, double[] outputPrice, double @Nullable [] slopes, double[] prices) {
    model.dynamics.inputPrices(costate, prices);
    if (model.outputs.touchInputs()) {
      model.outputs.inputPrices(outputPrice, direct);
      for (int e = 0; e < model.inputs.count; e++) {
        prices[e] += slopes == null ? direct[e] : direct[e] / slopes[e];
      }
    }
    System.arraycopy(
        ofStates(costate, outputPrice), 0, prices, model.firstState(), model.states.count);
    System.arraycopy(outputPrice, 0, prices, model.firstOutput(), model.outputs.costs.count);
  }

  /** Writes the price of each u itself, for the true slopes of b. */
  public void ofInputs(double[] costate, double[] outputPrice, double[] slope, double[] prices) {
    model.dynamics.inputPrices(costate, prices);
    for (int e = 0; e < model.inputs.count; e++) {
      prices[e] *= slope[e];
    }
    if (model.outputs.touchInputs()) {
      model.outputs.inputPrices(outputPrice, direct);
      Vectors.addScaled(prices, 1, direct, model.inputs.count);
    }
  }

  /** Returns −Dᵀλ − Gₓᵀμ, in an array that the next call overwrites. */
  public double[] ofStates(double[] costate, double[] outputPrice) {
    model.dynamics.statePrices(costate, ofStates);
    model.outputs.onStates.addTransposedProduct(-1, outputPrice, 0, ofStates, 0);
    return ofStates;
  }
}
