package org.admm.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;

/**
 * Restates a {@link FeatureProblem} with boxes and diagonal costs alone, as one would by hand.
 * After the plant's states come the last inputs, the rates, the outputs and the terms of the dense
 * weights.
 */
final class HandLifting {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** A state of the lifted problem at one stage: its row of the dynamics, its cost and its box. */
  private final class State {
    final double[] a = new double[width];
    final double[] b = new double[given.inputs];
    double c;
    double weight;
    double target;
    double price;
    double constant;
    double lower = -NONE;
    double upper = NONE;
    double penalty = NONE;

    void add(double factor, State other) {
      Arrays.setAll(a, i -> a[i] + factor * other.a[i]);
      Arrays.setAll(b, j -> b[j] + factor * other.b[j]);
      c += factor * other.c;
    }
  }

  private final FeatureProblem given;
  private final int width;
  private final Map<Field, DoubleStream.Builder> fields = new EnumMap<>(Field.class);

  private HandLifting(FeatureProblem given) {
    this.given = given;
    int terms = given.roots.values().stream().mapToInt(root -> root[0].length).sum();
    width = given.states + 2 * given.inputs + given.outputs + terms;
  }

  static ControlProblem of(FeatureProblem given) {
    return new HandLifting(given).problem();
  }

  private ControlProblem problem() {
    for (int k = 0; k < given.stages; k++) {
      List<State> states = new ArrayList<>();
      addPlant(k, states);
      addInputsAndRates(k, states);
      addOutputs(k, states);
      addTerms(k, ExtraField.STATE_COST_MATRIX, ExtraField.STATE_COST_TARGET, 0, states);
      addTerms(k, ExtraField.INPUT_COST_MATRIX, ExtraField.INPUT_COST_TARGET, given.states, states);
      states.forEach(this::write);
      writeInputs(k);
    }
    double[] start = Arrays.copyOf(given.start, width);
    if (given.previousInput != null) {
      System.arraycopy(given.previousInput, 0, start, given.states, given.inputs);
    }
    var lifted = ControlProblem.horizon(given.stages).initialState(start).inputs(given.inputs);
    fields.forEach((field, values) -> lifted.set(field, values.build().toArray()));
    return lifted.build();
  }

  private void addPlant(int k, List<State> states) {
    for (int i = 0; i < given.states; i++) {
      State x = new State();
      for (int j = 0; j < given.states; j++) {
        x.a[j] = given.get(Field.A, k, i * given.states + j);
      }
      for (int j = 0; j < given.inputs; j++) {
        x.b[j] = given.get(Field.B, k, i * given.inputs + j);
      }
      x.c = given.get(Field.C, k, i);
      x.weight = given.get(Field.STATE_COST_QUADRATIC, k, i);
      x.target = given.get(ExtraField.STATE_COST_TARGET, k, i);
      x.price = given.get(Field.STATE_COST_LINEAR, k, i);
      x.upper = given.get(Field.STATE_UPPER, k, i);
      states.add(x);
    }
  }

  private void addInputsAndRates(int k, List<State> states) {
    for (int j = 0; j < given.inputs; j++) {
      State input = new State();
      input.b[j] = 1;
      states.add(input);
    }
    for (int j = 0; j < given.inputs; j++) {
      State rate = new State();
      rate.b[j] = 1;
      rate.a[given.states + j] = -1;
      if (k > 0 || given.previousInput != null) {
        rate.weight = given.get(ExtraField.RATE_COST_QUADRATIC, k, j);
        rate.lower = given.get(ExtraField.RATE_LOWER, k, j);
        rate.upper = given.get(ExtraField.RATE_UPPER, k, j);
      }
      states.add(rate);
    }
  }

  private void addOutputs(int k, List<State> states) {
    for (int i = 0; i < given.outputs; i++) {
      State y = new State();
      for (int j = 0; j < given.states; j++) {
        y.add(given.get(ExtraField.OUTPUT_C, k, i * given.states + j), states.get(j));
        y.a[j] += given.get(ExtraField.OUTPUT_E, k, i * given.states + j);
      }
      for (int j = 0; j < given.inputs; j++) {
        y.b[j] += given.get(ExtraField.OUTPUT_D, k, i * given.inputs + j);
      }
      y.c += given.get(ExtraField.OUTPUT_CONSTANT, k, i);
      y.weight = given.get(ExtraField.OUTPUT_COST_QUADRATIC, k, i);
      y.target = given.get(ExtraField.OUTPUT_COST_TARGET, k, i);
      y.price = given.get(ExtraField.OUTPUT_COST_LINEAR, k, i);
      y.constant = given.get(ExtraField.OUTPUT_COST_CONSTANT, k, i);
      y.lower = given.get(ExtraField.OUTPUT_LOWER, k, i);
      y.upper = given.get(ExtraField.OUTPUT_UPPER, k, i);
      y.penalty = given.get(ExtraField.OUTPUT_PENALTY, k, i);
      states.add(y);
    }
  }

  /** Adds R·(t − target), where t is the states from {@code first} on. */
  private void addTerms(
      int k, ExtraField matrix, ExtraField target, int first, List<State> states) {
    for (double[] row : given.roots.getOrDefault(matrix, new double[given.stages][0][])[k]) {
      State term = new State();
      for (int j = 0; j < row.length; j++) {
        term.add(row[j], states.get(first + j));
        term.c -= row[j] * given.get(target, k, j);
      }
      term.weight = 1;
      states.add(term);
    }
  }

  private void write(State state) {
    append(Field.A, state.a);
    append(Field.B, state.b);
    append(Field.C, state.c);
    append(Field.STATE_COST_QUADRATIC, state.weight);
    append(Field.STATE_COST_LINEAR, state.price - 2 * state.weight * state.target);
    append(Field.STATE_COST_CONSTANT, state.constant + state.weight * state.target * state.target);
    append(Field.STATE_LOWER, state.lower);
    append(Field.STATE_UPPER, state.upper);
    append(Field.STATE_PENALTY, state.penalty);
  }

  private void writeInputs(int k) {
    for (int j = 0; j < given.inputs; j++) {
      double weight = given.get(Field.INPUT_COST_QUADRATIC, k, j);
      double target = given.get(ExtraField.INPUT_COST_TARGET, k, j);
      append(
          Field.INPUT_COST_LINEAR, given.get(Field.INPUT_COST_LINEAR, k, j) - 2 * weight * target);
      append(Field.INPUT_COST_CONSTANT, weight * target * target);
      for (Field same :
          List.of(
              Field.INPUT_COST_QUADRATIC,
              Field.INPUT_MAP_QUADRATIC,
              Field.INPUT_MAP_LINEAR,
              Field.INPUT_LOWER,
              Field.INPUT_UPPER)) {
        append(same, given.get(same, k, j));
      }
    }
  }

  private void append(Field field, double... values) {
    Arrays.stream(values).forEach(fields.computeIfAbsent(field, key -> DoubleStream.builder()));
  }
}
