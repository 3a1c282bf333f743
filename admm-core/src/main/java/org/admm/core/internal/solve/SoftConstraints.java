package org.admm.core.internal.solve;

import java.util.Arrays;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.SoftSets;
import org.admm.core.internal.model.StatedCosts;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * Makes the constraints on the states and outputs of a view soft, by an exact penalty: a price per
 * unit of violation that outweighs the cost. The soft problem has the hard one's solution if there
 * is one, and otherwise violates the constraints as little as it can.
 */
final class SoftConstraints {
  /** Leaving a bound by its variable's size costs this many times the whole horizon's cost. */
  private static final double PENALTY = 30;

  private final FlatProblem problem;
  private final FlatProblem view;
  private final SoftSets softSets;
  private final BoxedParabolas stated = new BoxedParabolas();
  private final double[] ofStates;
  private final double[] values;

  SoftConstraints(FlatProblem problem, FlatProblem view, SoftSets softSets) {
    this.problem = problem;
    this.view = view;
    this.softSets = softSets;
    ofStates = new double[problem.states()];
    values =
        new double
            [problem.stages()
                * Math.max(problem.inputs(), Math.max(problem.states(), problem.outputs()))];
  }

  /** Softens them, at prices that follow from the scales of a model that has been solved. */
  void soften(Model scaled) {
    int firstState = scaled.problem.inputs();
    for (int i = 0; i < ofStates.length; i++) {
      ofStates[i] = penalty(scaled, firstState + i);
    }
    softSets.setPenalties(ofStates);
    StatedCosts.ofStates(problem, stated);
    soften(Field.STATE_PENALTY, problem.states(), scaled, firstState);
    if (problem.outputs() > 0) {
      StatedCosts.ofOutputs(problem, stated);
      soften(
          ExtraField.OUTPUT_PENALTY,
          problem.outputs(),
          scaled,
          firstState + problem.states() + scaled.outputs.rows.firstOutput);
    }
  }

  /** Also drops the rate limits of the first stage. Returns false if there are none. */
  boolean freeFirstMove() {
    return free(ExtraField.RATE_LOWER) + free(ExtraField.RATE_UPPER) > 0;
  }

  void harden() {
    softSets.setPenalties(null);
    view.unset(Field.STATE_PENALTY);
    view.unset(ExtraField.OUTPUT_PENALTY);
    view.unset(ExtraField.RATE_LOWER);
    view.unset(ExtraField.RATE_UPPER);
  }

  private void soften(ProblemField field, int width, Model scaled, int firstRow) {
    for (int i = 0; i < width; i++) {
      double penalty = penalty(scaled, firstRow + i);
      for (int e = i; e < problem.stages() * width; e += width) {
        values[e] = stated.isHard(e) ? penalty : stated.penalty[e];
      }
    }
    view.set(field, values);
  }

  private int free(ProblemField rate) {
    if (!problem.has(rate)) {
      return 0;
    }
    System.arraycopy(problem.stated(rate), 0, values, 0, problem.stages() * problem.inputs());
    Arrays.fill(values, 0, problem.inputs(), rate.absent());
    view.set(rate, values);
    return 1;
  }

  private static double penalty(Model scaled, int row) {
    double cost = PENALTY * scaled.scaling.stageCost() * scaled.problem.stages();
    return Vectors.clip(cost / scaled.scaling.size[row], Double.MIN_NORMAL, Double.MAX_VALUE);
  }
}
