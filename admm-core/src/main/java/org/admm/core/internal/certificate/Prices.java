package org.admm.core.internal.certificate;

import java.util.Arrays;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.model.Dynamics;

/**
 * Costates and the prices that follow from them, repaired for use in a certificate. A state with no
 * curvature and no bound gives a finite minimum only if its price equals its slope exactly. Any
 * costates give a valid certificate, so a backward pass changes them until that holds.
 */
final class Prices {
  private static final double ROUNDING = 0x1p-53;

  final double[] costate;
  final double[] ofInputs;
  final double[] ofStates;
  private final FlatProblem problem;
  private final Dynamics dynamics;

  Prices(FlatProblem problem, Dynamics dynamics) {
    this.problem = problem;
    this.dynamics = dynamics;
    costate = new double[problem.stages() * problem.states()];
    ofStates = new double[costate.length];
    ofInputs = new double[problem.stages() * problem.inputs()];
  }

  void clear() {
    Arrays.fill(costate, 0);
    Arrays.fill(ofStates, 0);
    Arrays.fill(ofInputs, 0);
  }

  /** Takes the costates as they are. */
  void take(double[] given) {
    System.arraycopy(given, 0, costate, 0, dynamics.stateEntries());
    dynamics.inputPrices(costate, ofInputs);
    dynamics.statePrices(costate, ofStates);
  }

  /**
   * Repairs for a lower bound. A bound further from x than {@code reach} times the state's size
   * counts as none, because it would magnify the error in the price.
   */
  void repairForCost(double[] given, double[] x, double[] size, double reach) {
    if (!problem.hasQuadraticStates()) {
      take(given);
      return;
    }
    double[] second = problem.array(Field.STATE_COST_QUADRATIC);
    double[] first = problem.array(Field.STATE_COST_LINEAR);
    double[] lower = problem.array(Field.STATE_LOWER);
    double[] upper = problem.array(Field.STATE_UPPER);
    double[] penalty = problem.array(Field.STATE_PENALTY);
    int states = size.length;
    for (int k = problem.stages() - 1; k >= 0; k--) {
      carry(k);
      for (int i = 0, e = k * states; i < states; i++, e++) {
        double price = ofStates[e] - given[e];
        double excess = price - first[e];
        double distance = excess > 0 ? upper[e] - x[e] : x[e] - lower[e];
        double most = distance > reach * size[i] ? 0 : penalty[e];
        if (second[e] == 0 && Math.abs(excess) > most) {
          double limit = first[e] + Math.copySign(most, excess);
          setPrice(e, most == 0 ? limit : Math.nextAfter(limit, first[e]));
        } else {
          costate[e] = given[e];
          ofStates[e] = price;
        }
      }
    }
    dynamics.inputPrices(costate, ofInputs);
  }

  /** Repairs for a proof of infeasibility, in which only hard bounds count and costs do not. */
  void repairForBounds(double[] given) {
    double[] lower = problem.array(Field.STATE_LOWER);
    double[] upper = problem.array(Field.STATE_UPPER);
    double[] penalty = problem.array(Field.STATE_PENALTY);
    int states = problem.states();
    for (int k = problem.stages() - 1; k >= 0; k--) {
      carry(k);
      for (int e = k * states; e < (k + 1) * states; e++) {
        double price = ofStates[e] - given[e];
        boolean held =
            Double.isInfinite(penalty[e]) && Double.isFinite(price > 0 ? upper[e] : lower[e]);
        setPrice(e, held ? price : 0);
      }
    }
    dynamics.inputPrices(costate, ofInputs);
  }

  /** Returns the rounding error of a sum in which the costates multiply terms of these sizes. */
  double roundingError(double[] termSize) {
    int states = termSize.length;
    double error = 0;
    for (int i = 0; i < states; i++) {
      double sum = 0;
      for (int k = 0; k < problem.stages(); k++) {
        sum += Math.abs(costate[k * states + i]);
      }
      error += ROUNDING * sum * termSize[i];
    }
    return error;
  }

  /** Leaves A_{k+1}ᵀ λ_{k+1} in the state prices of stage k. */
  private void carry(int k) {
    int states = problem.states();
    boolean last = k == problem.stages() - 1;
    if (states == 1) {
      ofStates[k] = last ? 0 : dynamics.a.at(k + 1, 0, 0) * costate[k + 1];
      return;
    }
    Arrays.fill(ofStates, k * states, (k + 1) * states, 0);
    if (!last) {
      dynamics.a.addTransposedProduct(k + 1, costate, (k + 1) * states, ofStates, k * states);
    }
  }

  private void setPrice(int e, double price) {
    costate[e] = ofStates[e] - price;
    ofStates[e] = price;
  }
}
