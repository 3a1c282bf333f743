package org.admm.core.internal.schedule;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;
import org.admm.api.StageSet;
import org.admm.linalg.internal.Vectors;

/**
 * The convex hull formulation: each switched input is a convex combination of its {@link Vertices}.
 * Each vertex but the first gets a weight, as a further input. Further outputs keep the sum of the
 * weights at most 1, and tie the input itself to the combination if anything reads it.
 */
final class HullProblem {
  final int inputs;
  final int outputs;

  /** For each switched input: that of its second vertex, and its two outputs or −1. */
  final int[] firstWeight;

  final int[] sumOutput;
  final int[] tieOutput;

  private final FlatProblem problem;
  private final List<Vertices> vertices;
  private final int stages;
  private final Map<ProblemField, double[]> fields = new HashMap<>();

  HullProblem(FlatProblem problem, List<Vertices> vertices) {
    this.problem = problem;
    this.vertices = vertices;
    stages = problem.stages();
    firstWeight = new int[vertices.size()];
    sumOutput = new int[vertices.size()];
    tieOutput = new int[vertices.size()];
    int nextInput = problem.inputs();
    int nextOutput = problem.outputs();
    for (int s = 0; s < vertices.size(); s++) {
      firstWeight[s] = nextInput;
      nextInput += vertices.get(s).mode.length - 1;
      sumOutput[s] = vertices.get(s).mode.length > 2 ? nextOutput++ : -1;
      tieOutput[s] = isRead(vertices.get(s).input.index) ? nextOutput++ : -1;
    }
    inputs = nextInput;
    outputs = nextOutput;
  }

  ControlProblem build() {
    for (Field field : Field.values()) {
      fields.put(field, widened(field));
    }
    for (ExtraField field : ExtraField.values()) {
      if (problem.has(field)) {
        fields.put(field, widened(field));
      }
    }
    for (int s = 0; s < vertices.size(); s++) {
      for (int k = 0; k < stages; k++) {
        mix(s, k);
      }
    }
    var builder =
        ControlProblem.horizon(stages)
            .initialState(problem.initialState())
            .inputs(inputs)
            .outputs(outputs);
    fields.forEach((field, values) -> builder.set(field, compact(values, width(field))));
    if (problem.functionFor(Field.STATE_COST_LINEAR) != null) {
      builder.stateCost(problem::stateCost);
    }
    Optional.ofNullable(problem.previousInput())
        .ifPresent(previous -> builder.previousInput(Arrays.copyOf(previous, inputs)));
    problem.stateSets().forEach(builder::stateSet);
    problem
        .inputSets()
        .forEach(set -> builder.inputSet(set.projection().isPresent() ? set : widened(set)));
    return builder.build();
  }

  /** Keeps the weights to the modes that are allowed. */
  void restrict(FlatProblem hull, Domain domain) {
    double[] lower = field(Field.INPUT_LOWER);
    double[] upper = field(Field.INPUT_UPPER);
    for (int s = 0; s < vertices.size(); s++) {
      int[] mode = vertices.get(s).mode;
      for (int k = 0; k < stages; k++) {
        double least = domain.allows(s, k, mode[0]) ? 0 : 1;
        for (int vertex = 1, e = k * inputs + firstWeight[s]; vertex < mode.length; vertex++, e++) {
          upper[e] = domain.allows(s, k, mode[vertex]) ? 1 : 0;
          lower[e] = sumOutput[s] < 0 ? Math.min(least, upper[e]) : 0;
        }
        if (sumOutput[s] >= 0) {
          field(ExtraField.OUTPUT_LOWER)[k * outputs + sumOutput[s]] =
              least > 0 ? least : Double.NEGATIVE_INFINITY;
        }
      }
    }
    hull.set(Field.INPUT_LOWER, lower);
    hull.set(Field.INPUT_UPPER, upper);
    hull.set(ExtraField.OUTPUT_LOWER, field(ExtraField.OUTPUT_LOWER));
  }

  private void mix(int s, int k) {
    Vertices of = vertices.get(s);
    int n = problem.states();
    int first = k * of.mode.length;
    int j = of.input.index;
    for (int vertex = 1, weight = firstWeight[s]; vertex < of.mode.length; vertex++, weight++) {
      field(Field.INPUT_MAP_LINEAR)[k * inputs + weight] = 1;
      field(Field.INPUT_COST_LINEAR)[k * inputs + weight] =
          of.cost[first + vertex] - of.cost[first];
      for (int row = k * n; row < (k + 1) * n; row++) {
        field(Field.B)[row * inputs + weight] =
            field(Field.B)[row * inputs + j] * (of.v[first + vertex] - of.v[first]);
      }
      setTerm(k, sumOutput[s], weight, 1);
      setTerm(k, tieOutput[s], weight, of.u[first] - of.u[first + vertex]);
    }
    for (int row = k * n; row < (k + 1) * n; row++) {
      field(Field.C)[row] += field(Field.B)[row * inputs + j] * of.v[first];
      field(Field.B)[row * inputs + j] = 0;
    }
    if (sumOutput[s] >= 0) {
      field(ExtraField.OUTPUT_UPPER)[k * outputs + sumOutput[s]] = 1;
    }
    tie(s, k);
  }

  /**
   * The input itself is left with no cost and no effect on the states. Its box is loose, so that it
   * has no multiplier.
   */
  private void tie(int s, int k) {
    Vertices of = vertices.get(s);
    int first = k * of.mode.length;
    int e = k * inputs + of.input.index;
    double reach = tieOutput[s] < 0 ? 0 : 2 * Vectors.largest(of.u, first, 1, of.mode.length);
    for (Field field :
        List.of(
            Field.INPUT_MAP_QUADRATIC,
            Field.INPUT_MAP_CONSTANT,
            Field.INPUT_COST_QUADRATIC,
            Field.INPUT_COST_LINEAR)) {
      field(field)[e] = 0;
    }
    field(Field.INPUT_MAP_LINEAR)[e] = 1;
    field(Field.INPUT_COST_CONSTANT)[e] = of.cost[first];
    field(Field.INPUT_LOWER)[e] = -reach;
    field(Field.INPUT_UPPER)[e] = reach;
    if (tieOutput[s] >= 0) {
      setTerm(k, tieOutput[s], of.input.index, 1);
      field(ExtraField.OUTPUT_LOWER)[k * outputs + tieOutput[s]] = of.u[first];
      field(ExtraField.OUTPUT_UPPER)[k * outputs + tieOutput[s]] = of.u[first];
    }
  }

  private void setTerm(int k, int output, int input, double coefficient) {
    if (output >= 0) {
      field(ExtraField.OUTPUT_D)[(k * outputs + output) * inputs + input] = coefficient;
    }
  }

  private boolean isRead(int input) {
    int m = problem.inputs();
    boolean read = !problem.inputSets().isEmpty();
    for (ExtraField field :
        List.of(
            ExtraField.OUTPUT_D,
            ExtraField.INPUT_COST_MATRIX,
            ExtraField.RATE_LOWER,
            ExtraField.RATE_UPPER,
            ExtraField.RATE_COST_QUADRATIC)) {
      int count =
          Math.max(
              field.width(problem.states(), m, problem.outputs()), stages * problem.stride(field));
      for (int e = input; problem.has(field) && e < count; e += m) {
        read |= problem.stated(field)[e] != field.absent();
      }
    }
    return read;
  }

  private double[] field(ProblemField field) {
    return fields.computeIfAbsent(field, this::widened);
  }

  private int width(ProblemField field) {
    return field.width(problem.states(), inputs, outputs);
  }

  /** Returns a field for every stage, with room for the further inputs and outputs. */
  private double[] widened(ProblemField field) {
    double[] values = new double[stages * width(field)];
    Arrays.fill(values, field.absent());
    boolean hasInputColumns =
        field == Field.B || field == ExtraField.OUTPUT_D || field == ExtraField.INPUT_COST_MATRIX;
    int old = field.width(problem.states(), problem.inputs(), problem.outputs());
    int columns = hasInputColumns ? problem.inputs() : old;
    for (int k = 0; k < stages; k++) {
      for (int from = 0, row = 0; from < old; from += columns, row++) {
        System.arraycopy(
            problem.stated(field),
            k * problem.stride(field) + from,
            values,
            k * width(field) + row * inputs,
            columns);
      }
    }
    return values;
  }

  private StageSet widened(StageSet halfSpaces) {
    double[][] normals = new double[halfSpaces.rows()][inputs];
    for (int e = 0; e < normals.length * problem.inputs(); e++) {
      normals[e / problem.inputs()][e % problem.inputs()] =
          halfSpaces.coefficient(e / problem.inputs(), e % problem.inputs());
    }
    return StageSet.halfSpaces(
        normals, IntStream.range(0, normals.length).mapToDouble(halfSpaces::limit).toArray());
  }

  private static double[] compact(double[] values, int width) {
    return Arrays.equals(values, 0, values.length - width, values, width, values.length)
        ? Arrays.copyOf(values, width)
        : values;
  }
}
