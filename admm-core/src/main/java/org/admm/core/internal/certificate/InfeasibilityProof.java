package org.admm.core.internal.certificate;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.InputRange;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Scaling;
import org.admm.core.internal.part.GuardedParts;
import org.admm.linalg.internal.Vectors;

/** Verifies that no inputs keep the states within their hard bounds. */
public final class InfeasibilityProof {
  /** A miss must exceed this share of the terms that produce it, or it may be rounding. */
  static final double MARGIN = 1e-12;

  /** An input without a bound is taken to stay within this many times its natural size. */
  private static final double UNBOUNDED_INPUT = 1e9;

  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Scaling scaling;
  private final GuardedParts parts;
  private final InputRange range;
  private final Prices prices;

  public InfeasibilityProof(Model model, GuardedParts parts, InputRange range) {
    problem = model.problem();
    dynamics = model.dynamics();
    scaling = model.scaling();
    this.parts = parts;
    this.range = range;
    prices = new Prices(problem, dynamics);
  }

  /** Returns whether {@code yᵀ(Dx − Bv − e) > 0} all over the sets, for y near this direction. */
  public boolean separates(double[] direction) {
    range.measure();

    prices.repairForBounds(direction);
    if (Vectors.firstNotFinite(prices.costate, dynamics.stateEntries()) >= 0) {
      return false;
    }
    double inputs = inputSupport(prices.ofInputs);
    double states = stateSupport(prices.ofStates);
    double drift = dynamics.pricedDrift(prices.costate);
    double doubt =
        MARGIN * (Math.abs(inputs) + Math.abs(states) + Math.abs(drift))
            + 16 * prices.roundingError(scaling.stateSize);
    return -(inputs + states + drift) > doubt;
  }

  private double inputSupport(double[] price) {
    int inputs = problem.inputs();
    double sum = 0;
    for (int j = 0; j < inputs; j++) {
      double furthest = UNBOUNDED_INPUT * scaling.mappedSize[j];
      for (int k = 0, e = j; k < problem.stages(); k++, e += inputs) {
        double end = price[e] > 0 ? range.most[e] : range.least[e];
        sum += Double.isFinite(end) ? price[e] * end : Math.abs(price[e]) * furthest;
      }
    }
    return Math.min(sum, parts.support(parts.inputs, price));
  }

  private double stateSupport(double[] price) {
    double[] lower = problem.array(Field.STATE_LOWER);
    double[] upper = problem.array(Field.STATE_UPPER);
    double sum = 0;
    for (int e = 0; e < dynamics.stateEntries(); e++) {
      if (price[e] != 0) {
        sum += price[e] * (price[e] > 0 ? upper[e] : lower[e]);
      }
    }
    return Math.min(sum, parts.support(parts.states, price));
  }
}
