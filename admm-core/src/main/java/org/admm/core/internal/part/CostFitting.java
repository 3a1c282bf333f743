package org.admm.core.internal.part;

import org.admm.core.internal.model.CostModel;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;

/**
 * Measures the cost of a part that does not match the problem, so that the solver's scales come
 * from the cost that it really minimises. It moves one entry at a time, at all stages together, to
 * three points of the part's set, and fits a parabola.
 */
public final class CostFitting {
  /** A difference below this share of the costs that make it up is rounding. */
  private static final double ROUNDING = 1e-12;

  /** A part whose differences agree with the stated cost's to this share has that cost. */
  private static final double AGREEING = 1e-3;

  private final Model model;
  private final Lazy<Probe> probe;
  private final Lazy<Iterate> trial;
  private final double[] at = new double[3];
  private final double[] own = new double[3];
  private final double[] stated = new double[3];

  public CostFitting(Model model, Lazy<Probe> probe) {
    this.model = model;
    this.probe = probe;
    trial = new Lazy<>(() -> new Iterate(model));
  }

  /**
   * Fits both sides about a point, over the sizes that have been measured. Returns whether the
   * scales must be measured again.
   */
  public boolean fit(GuardedParts parts, Iterate near) {
    boolean ofInputs = fit(parts.inputs, true, near, model.scaling.inputModel);
    return fit(parts.states, false, near, model.scaling.stateModel) || ofInputs;
  }

  private boolean fit(GuardedSubproblem<?> side, boolean inputs, Iterate near, CostModel costs) {
    boolean wasFitted = costs.isFitted();
    boolean differs = false;
    for (int i = 0; i < side.width && !side.matchesProblem(); i++) {
      sample(side, inputs, near, i);
      double bend = bend(own);
      double rise = own[2] - own[0];
      double span = at[2] - at[0];
      double noise = ROUNDING * (Math.abs(own[0]) + Math.abs(own[2]));
      double difference = Math.abs(bend - bend(stated)) + Math.abs(rise - (stated[2] - stated[0]));
      differs |= difference > AGREEING * (Math.abs(bend) + Math.abs(rise)) + noise;
      costs.fit(
          i,
          span > 0 && bend > noise ? bend / (span * span) : 0,
          at[0] + span / 2,
          span > 0 && Math.abs(rise) > noise ? rise / span : 0);
    }
    costs.useFit(differs);
    return differs || wasFitted;
  }

  /** Returns the second divided difference, times the square of the span. */
  private double bend(double[] cost) {
    double left = at[1] - at[0];
    double right = at[2] - at[1];
    return left > 0 && right > 0
        ? ((cost[2] - cost[1]) / right - (cost[1] - cost[0]) / left) * (left + right)
        : 0;
  }

  private void sample(GuardedSubproblem<?> side, boolean inputs, Iterate near, int i) {
    int stages = model.problem.stages();
    double reach =
        inputs ? model.scaling.inputSize[i] : model.scaling.size[model.problem.inputs() + i];
    double centre = inputs ? near.u[i] : model.problem.initialState()[i];
    Iterate point = trial.get();
    Iterate answer = probe.get().answer;
    double[] values = inputs ? answer.u : answer.x;
    // The middle comes last, between the points to which the set has moved the two ends.
    for (int turn = 0, s = 0; turn < 3; turn++, s = (s + 2) % 3) {
      point.copyFrom(near);
      for (int e = i; e < side.count(); e += side.width) {
        (inputs ? point.u : point.x)[e] = s == 1 ? (at[0] + at[2]) / 2 : centre + (s - 1) * reach;
      }
      model.clipInputs(point);
      probe.get().project(point);
      at[s] = 0;
      stated[s] = 0;
      for (int k = 0; k < stages; k++) {
        double value = values[k * side.width + i];
        at[s] += value / stages;
        stated[s] +=
            (inputs
                    ? model.problem.inputCost(k, i, value)
                    : model.problem.stateCost(k, i, value)
                        + model.states.softCost(k * side.width + i, value))
                / stages;
      }
      own[s] = side.cost(values) / stages;
    }
  }
}
