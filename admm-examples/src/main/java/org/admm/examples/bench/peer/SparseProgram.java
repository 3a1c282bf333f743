package org.admm.examples.bench.peer;

import java.util.ArrayList;
import java.util.List;
import org.admm.api.ControlProblem;
import org.admm.examples.bench.referee.Plan;

/**
 * A control problem as general solvers take it: bounded variables with a cost each, products of two
 * in the cost, and bounded rows that are sums of terms. The variables are all inputs, all states,
 * then the slacks of soft bounds. The cost has no constant.
 */
public final class SparseProgram {
  /** A variable w that costs {@code quadratic·w² + linear·w}. */
  record Variable(double lower, double upper, double start, double quadratic, double linear) {}

  /** Adds {@code weight·w_first·w_second} to the cost, with first before second. */
  record Product(int first, int second, double weight) {}

  record Row(double lower, double upper) {}

  /** Adds {@code quadratic·w² + linear·w} of one variable to one row. */
  record Term(int row, int column, double quadratic, double linear) {}

  final List<Variable> variables = new ArrayList<>();
  final List<Product> products = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();
  final List<Term> terms = new ArrayList<>();
  private final ControlProblem problem;

  SparseProgram(ControlProblem problem) {
    this.problem = problem;
  }

  public static SparseProgram of(ControlProblem problem) {
    return new Transcription(problem).program();
  }

  /** Returns the inputs and states among the values of all variables. */
  Plan plan(double[] values) {
    return new Plan((k, j) -> values[inputColumn(k, j)], (k, i) -> values[stateColumn(k, i)]);
  }

  int inputColumn(int k, int j) {
    return k * problem.inputs() + j;
  }

  int stateColumn(int k, int i) {
    return problem.stages() * problem.inputs() + k * problem.states() + i;
  }
}
