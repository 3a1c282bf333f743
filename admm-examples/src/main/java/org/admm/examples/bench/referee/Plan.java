package org.admm.examples.bench.referee;

import org.admm.api.ControlProblem;
import org.admm.examples.cli.JsonOutput.Cells;

/**
 * Any solver's answer, judged from the problem's numbers alone and with none of the solver's code.
 *
 * @param inputs u_0 … u_{N−1}
 * @param states x_1 … x_N
 */
public record Plan(Cells inputs, Cells states) {
  /**
   * Returns the larger of the violation and the error of the cost, relative to max(1, |optimum|).
   */
  public double error(ControlProblem problem, double optimum) {
    double costError = Math.abs(cost(problem) - optimum) / Math.max(1, Math.abs(optimum));
    return Math.max(costError, violation(problem));
  }

  public double cost(ControlProblem problem) {
    return new Evaluation(problem, inputs, states).cost();
  }

  /** Returns the largest breach of a hard bound or of one step, relative to that entry's size. */
  public double violation(ControlProblem problem) {
    return new Evaluation(problem, inputs, states).violation();
  }
}
