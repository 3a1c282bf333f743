package org.admm.examples.report;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.ProblemField;
import org.admm.api.Solution;

/** The differences within a solution that are only its error, and that no axis should magnify. */
final class Noise {
  /** A looser tolerance leaves errors that are worth seeing. */
  private static final double LOOSEST = 1e-6;

  private final ControlProblem problem;
  private final Solution solution;
  private final double share;

  Noise(ControlProblem problem, Solution solution, double tolerance) {
    this.problem = problem;
    this.solution = solution;
    share = Math.min(tolerance, LOOSEST);
  }

  double ofInput(int j) {
    return share
        * largest(
            k -> problem.value(Field.INPUT_UPPER, k, j) - problem.value(Field.INPUT_LOWER, k, j));
  }

  /** A state is as uncertain as the steps that move it. */
  double ofState(int i) {
    return share
        * largest(
            k ->
                terms(Field.B, k, i, problem.inputs(), j -> solution.input(k, j))
                    + Math.abs(problem.value(Field.C, k, i)));
  }

  /** An output that a bound holds at zero is a difference of larger terms. */
  double ofOutput(int i) {
    int n = problem.states();
    return share
        * largest(
            k ->
                terms(ExtraField.OUTPUT_C, k, i, n, j -> solution.state(k, j))
                    + terms(ExtraField.OUTPUT_E, k, i, n, j -> solution.state(k, j))
                    + terms(
                        ExtraField.OUTPUT_D, k, i, problem.inputs(), j -> solution.input(k, j)));
  }

  /** A price is noise if the whole state is worth only the error in a stage's cost. */
  double ofCostate(int i) {
    return share
        * Math.abs(solution.objective())
        / problem.stages()
        / largest(k -> Math.abs(solution.state(k, i)));
  }

  private double terms(
      ProblemField matrix, int k, int row, int columns, IntToDoubleFunction vector) {
    double sum = 0;
    for (int j = 0; j < columns; j++) {
      sum += Math.abs(problem.value(matrix, k, row * columns + j) * vector.applyAsDouble(j));
    }
    return sum;
  }

  private double largest(IntToDoubleFunction ofStage) {
    return IntStream.range(0, problem.stages())
        .mapToDouble(ofStage)
        .filter(size -> size < ControlProblem.NO_BOUND)
        .reduce(0, Math::max);
  }
}
