package org.admm.core.internal.modes.lagrangian;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.admm.api.ExtraField;
import org.admm.api.FlatProblem;

/** The costs of the outputs of a problem with one input, as a quadratic in that input. */
final class OutputCosts {
  // By stage; empty if there are no outputs.
  final double[] g2;
  final double[] g1;
  final double[] g0;

  private final FlatProblem problem;

  OutputCosts(FlatProblem problem) {
    this.problem = problem;
    g2 = new double[problem.outputs() == 0 ? 0 : problem.stages()];
    g1 = new double[g2.length];
    g0 = new double[g2.length];
  }

  /** Returns whether no output that has a cost reads the state. */
  static boolean areOfInput(FlatProblem problem) {
    int p = problem.outputs();
    return !(problem.has(ExtraField.OUTPUT_C) || problem.has(ExtraField.OUTPUT_E))
        || IntStream.range(0, problem.stages() * p)
            .allMatch(
                e ->
                    (problem.stated(ExtraField.OUTPUT_COST_QUADRATIC)[e] == 0
                            && problem.stated(ExtraField.OUTPUT_COST_LINEAR)[e] == 0)
                        || (entry(problem, ExtraField.OUTPUT_C, e) == 0
                            && entry(problem, ExtraField.OUTPUT_E, e) == 0));
  }

  void load() {
    Arrays.fill(g2, 0);
    Arrays.fill(g1, 0);
    Arrays.fill(g0, 0);
    double[] constant = problem.stated(ExtraField.OUTPUT_CONSTANT);
    double[] target = problem.stated(ExtraField.OUTPUT_COST_TARGET);
    double[] weight = problem.stated(ExtraField.OUTPUT_COST_QUADRATIC);
    double[] slope = problem.stated(ExtraField.OUTPUT_COST_LINEAR);
    double[] fixed = problem.stated(ExtraField.OUTPUT_COST_CONSTANT);
    double[] gains = problem.stated(ExtraField.OUTPUT_D);
    int p = problem.outputs();
    int stride = problem.stride(ExtraField.OUTPUT_D);
    for (int k = 0, e = 0, stages = p == 0 ? 0 : problem.stages(); k < stages; k++) {
      for (int i = 0; i < p; i++, e++) {
        double gain = gains[k * stride + i];
        double error = constant[e] - target[e];
        g2[k] += weight[e] * gain * gain;
        g1[k] += (2 * weight[e] * error + slope[e]) * gain;
        g0[k] += weight[e] * error * error + slope[e] * constant[e] + fixed[e];
      }
    }
  }

  private static double entry(FlatProblem problem, ExtraField matrix, int e) {
    int p = problem.outputs();
    return problem.stated(matrix)[e / p * problem.stride(matrix) + e % p];
  }
}
