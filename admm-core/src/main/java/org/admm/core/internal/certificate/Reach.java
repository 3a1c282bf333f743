package org.admm.core.internal.certificate;

import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.InputRange;

/** The interval that a single state can reach at each stage, widened a little against rounding. */
public final class Reach {

  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final InputRange range;

  // How far the inputs and the disturbance of one stage can move the state.
  private double down;
  private double up;

  public Reach(FlatProblem problem, Dynamics dynamics, InputRange range) {
    this.problem = problem;
    this.dynamics = dynamics;
    this.range = range;
  }

  /** Returns the first stage whose bounds cannot be met, or −1. */
  public int firstMiss() {

    range.measure();
    double[] lower = problem.stated(Field.STATE_LOWER);
    double[] upper = problem.stated(Field.STATE_UPPER);
    double[] penalty = problem.stated(Field.STATE_PENALTY);
    double[] quadraticPenalty = problem.stated(ExtraField.STATE_QUADRATIC_PENALTY);
    double from = problem.initialState()[0];
    double to = from;
    for (int k = 0; k < problem.stages(); k++) {
      measureMove(k);
      double a = dynamics.a.at(k, 0, 0);
      double low = a == 0 ? 0 : a * (a > 0 ? from : to);
      double high = a == 0 ? 0 : a * (a > 0 ? to : from);
      from = low + down - InfeasibilityProof.MARGIN * Math.abs(low);
      to = high + up + InfeasibilityProof.MARGIN * Math.abs(high);
      if (penalty[k] == Double.POSITIVE_INFINITY && quadraticPenalty[k] == 0) {
        if (from > upper[k] || to < lower[k]) {
          return k;
        }
        from = from < lower[k] ? lower[k] : from;
        to = to > upper[k] ? upper[k] : to;
      }
    }
    return -1;
  }

  private void measureMove(int k) {
    double c = problem.stated(Field.C)[k];
    down = c - InfeasibilityProof.MARGIN * Math.abs(c);
    up = c + InfeasibilityProof.MARGIN * Math.abs(c);
    int inputs = problem.inputs();
    for (int j = 0, e = k * inputs; j < inputs; j++, e++) {
      double b = dynamics.b.at(k, 0, j);
      if (b != 0) {
        double low = b * (b > 0 ? range.least[e] : range.most[e]);
        double high = b * (b > 0 ? range.most[e] : range.least[e]);
        down += low - InfeasibilityProof.MARGIN * Math.abs(low);
        up += high + InfeasibilityProof.MARGIN * Math.abs(high);
      }
    }
  }
}
