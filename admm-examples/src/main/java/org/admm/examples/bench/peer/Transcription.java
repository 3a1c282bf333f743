package org.admm.examples.bench.peer;

import java.util.Map;
import java.util.TreeMap;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.ProblemField;
import org.admm.examples.bench.peer.SparseProgram.Product;
import org.admm.examples.bench.peer.SparseProgram.Row;
import org.admm.examples.bench.peer.SparseProgram.Term;
import org.admm.examples.bench.peer.SparseProgram.Variable;
import org.admm.examples.bench.referee.Softness;

/**
 * Writes a {@link SparseProgram} as a user of a general solver would. An output or a rate takes no
 * variable: its bounds are a row, and its cost is multiplied out.
 */
final class Transcription {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** A constant and multiples of variables. */
  private static final class Sum {
    final Map<Integer, Double> factors = new TreeMap<>();
    double constant;

    Sum plus(int column, double factor) {
      if (factor != 0) {
        factors.merge(column, factor, Double::sum);
      }
      return this;
    }
  }

  private final ControlProblem problem;
  private final SparseProgram program;
  private final double[] initialState;
  private final double[] quadratic;
  private final double[] linear;

  /** By {@code first·count + second}. */
  private final Map<Long, Double> products = new TreeMap<>();

  Transcription(ControlProblem problem) {
    this.problem = problem;
    program = new SparseProgram(problem);
    initialState = problem.initialState();
    quadratic = new double[problem.stages() * (problem.inputs() + problem.states())];
    linear = new double[quadratic.length];
  }

  SparseProgram program() {
    forEachEntry(problem.inputs(), this::addInputCost);
    forEachEntry(problem.states(), this::addStateCost);
    forEachEntry(problem.outputs(), this::addOutputCost);
    forEachEntry(problem.inputs(), this::addRateCost);
    products.forEach(
        (key, weight) ->
            program.products.add(
                new Product((int) (key / linear.length), (int) (key % linear.length), weight)));
    forEachEntry(problem.inputs(), this::addInput);
    forEachEntry(problem.states(), this::addState);
    forEachEntry(problem.states(), this::addStep);
    forEachEntry(problem.states(), this::addSoftStateBounds);
    forEachEntry(problem.outputs(), this::addOutputBounds);
    forEachEntry(problem.inputs(), this::addRateBounds);
    return program;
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

  private void addInputCost(int k, int j) {
    int first = program.inputColumn(k, 0);
    linear[first + j] += problem.value(Field.INPUT_COST_LINEAR, k, j);
    for (int l = 0; l < problem.inputs(); l++) {
      addMisses(
          problem.value(ExtraField.INPUT_COST_MATRIX, k, j * problem.inputs() + l)
              + (l == j ? problem.value(Field.INPUT_COST_QUADRATIC, k, j) : 0),
          first + j,
          problem.value(ExtraField.INPUT_COST_TARGET, k, j),
          first + l,
          problem.value(ExtraField.INPUT_COST_TARGET, k, l));
    }
  }

  private void addStateCost(int k, int i) {
    int first = program.stateColumn(k, 0);
    linear[first + i] += problem.value(Field.STATE_COST_LINEAR, k, i);
    for (int l = 0; l < problem.states(); l++) {
      addMisses(
          problem.value(ExtraField.STATE_COST_MATRIX, k, i * problem.states() + l)
              + (l == i ? problem.value(Field.STATE_COST_QUADRATIC, k, i) : 0),
          first + i,
          problem.value(ExtraField.STATE_COST_TARGET, k, i),
          first + l,
          problem.value(ExtraField.STATE_COST_TARGET, k, l));
    }
  }

  private void addOutputCost(int k, int i) {
    addCost(
        output(k, i),
        problem.value(ExtraField.OUTPUT_COST_QUADRATIC, k, i),
        problem.value(ExtraField.OUTPUT_COST_TARGET, k, i),
        problem.value(ExtraField.OUTPUT_COST_LINEAR, k, i));
  }

  private void addRateCost(int k, int j) {
    if (hasRate(k)) {
      addCost(rate(k, j), problem.value(ExtraField.RATE_COST_QUADRATIC, k, j), 0, 0);
    }
  }

  /** Adds weight·(sum − target)² + price·sum. */
  private void addCost(Sum sum, double weight, double target, double price) {
    sum.factors.forEach(
        (column, factor) -> {
          linear[column] += factor * (price + 2 * weight * (sum.constant - target));
          sum.factors.forEach(
              (other, its) -> addMisses(weight * factor * its, column, 0, other, 0));
        });
  }

  /** Adds weight·(w_a − targetA)·(w_b − targetB). */
  private void addMisses(double weight, int a, double targetA, int b, double targetB) {
    linear[a] -= weight * targetB;
    linear[b] -= weight * targetA;
    if (a == b) {
      quadratic[a] += weight;
    } else if (weight != 0) {
      products.merge((long) Math.min(a, b) * linear.length + Math.max(a, b), weight, Double::sum);
    }
  }

  private void addInput(int k, int j) {
    addVariable(problem.value(Field.INPUT_LOWER, k, j), problem.value(Field.INPUT_UPPER, k, j), 0);
  }

  private void addState(int k, int i) {
    boolean soft = Softness.ofState(problem, k, i).isSoft();
    addVariable(
        soft ? -NONE : problem.value(Field.STATE_LOWER, k, i),
        soft ? NONE : problem.value(Field.STATE_UPPER, k, i),
        initialState[i]);
  }

  private void addVariable(double lower, double upper, double guess) {
    int column = program.variables.size();
    double start = Math.min(Math.max(guess, lower), upper);
    program.variables.add(new Variable(lower, upper, start, quadratic[column], linear[column]));
  }

  /** Adds row i of A x_k + B b(u_k) + c − x_{k+1} = 0. */
  private void addStep(int k, int i) {
    Sum step = new Sum().plus(program.stateColumn(k, i), -1);
    addStatesBefore(step, Field.A, k, i);
    step.constant += problem.value(Field.C, k, i);
    for (int j = 0; j < problem.inputs(); j++) {
      double b = problem.value(Field.B, k, i * problem.inputs() + j);
      step.constant += b * problem.value(Field.INPUT_MAP_CONSTANT, k, j);
      addTerm(
          program.inputColumn(k, j),
          b * problem.value(Field.INPUT_MAP_QUADRATIC, k, j),
          b * problem.value(Field.INPUT_MAP_LINEAR, k, j));
    }
    addRow(step, 0, 0, Softness.HARD);
  }

  private void addSoftStateBounds(int k, int i) {
    Softness softness = Softness.ofState(problem, k, i);
    if (softness.isSoft()) {
      addRow(
          new Sum().plus(program.stateColumn(k, i), 1),
          problem.value(Field.STATE_LOWER, k, i),
          problem.value(Field.STATE_UPPER, k, i),
          softness);
    }
  }

  private void addOutputBounds(int k, int i) {
    addRow(
        output(k, i),
        problem.value(ExtraField.OUTPUT_LOWER, k, i),
        problem.value(ExtraField.OUTPUT_UPPER, k, i),
        Softness.ofOutput(problem, k, i));
  }

  private void addRateBounds(int k, int j) {
    if (hasRate(k)) {
      addRow(
          rate(k, j),
          problem.value(ExtraField.RATE_LOWER, k, j),
          problem.value(ExtraField.RATE_UPPER, k, j),
          Softness.HARD);
    }
  }

  /** A soft row is lower ≤ sum + shortfall − excess ≤ upper, with both slacks charged. */
  private void addRow(Sum sum, double lower, double upper, Softness softness) {
    if (lower == -NONE && upper == NONE) {
      return;
    }
    sum.factors.forEach((column, factor) -> addTerm(column, 0, factor));
    for (int sign = -1; sign <= 1 && softness.isSoft(); sign += 2) {
      if (Double.isFinite(sign < 0 ? upper : lower)) {
        addTerm(program.variables.size(), 0, sign);
        program.variables.add(new Variable(0, NONE, 0, softness.perSquare(), softness.perUnit()));
      }
    }
    program.rows.add(new Row(lower - sum.constant, upper - sum.constant));
  }

  private void addTerm(int column, double square, double factor) {
    if (square != 0 || factor != 0) {
      program.terms.add(new Term(program.rows.size(), column, square, factor));
    }
  }

  private Sum output(int k, int i) {
    Sum y = new Sum();
    y.constant = problem.value(ExtraField.OUTPUT_CONSTANT, k, i);
    addStatesBefore(y, ExtraField.OUTPUT_E, k, i);
    for (int l = 0; l < problem.states(); l++) {
      y.plus(
          program.stateColumn(k, l),
          problem.value(ExtraField.OUTPUT_C, k, i * problem.states() + l));
    }
    for (int j = 0; j < problem.inputs(); j++) {
      y.plus(
          program.inputColumn(k, j),
          problem.value(ExtraField.OUTPUT_D, k, i * problem.inputs() + j));
    }
    return y;
  }

  private boolean hasRate(int k) {
    return k > 0 || problem.previousInput().isPresent();
  }

  private Sum rate(int k, int j) {
    Sum rate = new Sum().plus(program.inputColumn(k, j), 1);
    if (k > 0) {
      return rate.plus(program.inputColumn(k - 1, j), -1);
    }
    rate.constant = -problem.previousInput().orElseThrow()[j];
    return rate;
  }

  /** Adds row i of a matrix times x_k, which at the first stage is a constant. */
  private void addStatesBefore(Sum sum, ProblemField matrix, int k, int i) {
    for (int l = 0; l < problem.states(); l++) {
      double factor = problem.value(matrix, k, i * problem.states() + l);
      if (k == 0) {
        sum.constant += factor * initialState[l];
      } else {
        sum.plus(program.stateColumn(k - 1, l), factor);
      }
    }
  }
}
