package org.admm.examples.bench.peer;

import java.util.ArrayList;
import java.util.List;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.examples.bench.referee.Plan;

/**
 * A control problem as general solvers take it: bounded variables with a cost each, and bounded
 * rows that are sums of terms. The variables are all inputs, all states, then the slacks of soft
 * bounds.
 */
public final class SparseProgram {
  /** A variable w that costs {@code quadratic·w² + linear·w}. */
  record Variable(double lower, double upper, double start, double quadratic, double linear) {}

  record Row(double lower, double upper) {}

  /** Adds {@code quadratic·w² + linear·w} of one variable to one row. */
  record Term(int row, int column, double quadratic, double linear) {}

  private static final double NONE = Double.POSITIVE_INFINITY;

  final List<Variable> variables = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();
  final List<Term> terms = new ArrayList<>();
  private final ControlProblem problem;
  private final double[] initialState;

  public SparseProgram(ControlProblem problem) {
    this.problem = problem;
    initialState = problem.initialState();
    forEachEntry(problem.inputs(), this::addInput);
    forEachEntry(problem.states(), this::addState);
    forEachEntry(problem.states(), this::addStep);
    forEachEntry(problem.states(), this::addSoftBound);
  }

  /** Returns the inputs and states among the values of all variables. */
  Plan plan(double[] values) {
    return new Plan(
        (k, j) -> values[k * problem.inputs() + j], (k, i) -> values[stateColumn(k, i)]);
  }

  private interface EntryAction {
    void at(int stage, int entry);
  }

  private void forEachEntry(int entries, EntryAction action) {
    for (int k = 0; k < problem.stages(); k++) {
      for (int i = 0; i < entries; i++) {
        action.at(k, i);
      }
    }
  }

  private void addInput(int k, int j) {
    addVariable(
        problem.value(Field.INPUT_LOWER, k, j),
        problem.value(Field.INPUT_UPPER, k, j),
        0,
        problem.value(Field.INPUT_COST_QUADRATIC, k, j),
        problem.value(Field.INPUT_COST_LINEAR, k, j));
  }

  private void addState(int k, int i) {
    boolean soft = isSoft(k, i);
    addVariable(
        soft ? -NONE : problem.value(Field.STATE_LOWER, k, i),
        soft ? NONE : problem.value(Field.STATE_UPPER, k, i),
        initialState[i],
        problem.value(Field.STATE_COST_QUADRATIC, k, i),
        problem.value(Field.STATE_COST_LINEAR, k, i));
  }

  /** Adds row i of A x_k + B b(u_k) + c − x_{k+1} = 0. */
  private void addStep(int k, int i) {
    double constant = problem.value(Field.C, k, i);
    for (int j = 0; j < problem.inputs(); j++) {
      double b = problem.value(Field.B, k, i * problem.inputs() + j);
      constant += b * problem.value(Field.INPUT_MAP_CONSTANT, k, j);
      addTerm(
          k * problem.inputs() + j,
          b * problem.value(Field.INPUT_MAP_QUADRATIC, k, j),
          b * problem.value(Field.INPUT_MAP_LINEAR, k, j));
    }
    for (int j = 0; j < problem.states(); j++) {
      double a = problem.value(Field.A, k, i * problem.states() + j);
      if (k == 0) {
        constant += a * initialState[j];
      } else {
        addTerm(stateColumn(k - 1, j), 0, a);
      }
    }
    addTerm(stateColumn(k, i), 0, -1);
    rows.add(new Row(-constant, -constant));
  }

  /** Adds lower ≤ x + shortfall − excess ≤ upper, with both slacks charged the penalty. */
  private void addSoftBound(int k, int i) {
    if (isSoft(k, i)) {
      addTerm(stateColumn(k, i), 0, 1);
      for (int sign = -1; sign <= 1; sign += 2) {
        addTerm(variables.size(), 0, sign);
        addVariable(0, NONE, 0, 0, problem.value(Field.STATE_PENALTY, k, i));
      }
      rows.add(
          new Row(problem.value(Field.STATE_LOWER, k, i), problem.value(Field.STATE_UPPER, k, i)));
    }
  }

  private boolean isSoft(int k, int i) {
    return problem.value(Field.STATE_PENALTY, k, i) < NONE;
  }

  private int stateColumn(int k, int i) {
    return problem.stages() * problem.inputs() + k * problem.states() + i;
  }

  private void addVariable(
      double lower, double upper, double guess, double quadratic, double linear) {
    double start = Math.min(Math.max(guess, lower), upper);
    variables.add(new Variable(lower, upper, start, quadratic, linear));
  }

  private void addTerm(int column, double quadratic, double linear) {
    if (quadratic != 0 || linear != 0) {
      terms.add(new Term(rows.size(), column, quadratic, linear));
    }
  }
}
