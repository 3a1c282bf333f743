package org.admm.core;

import static org.admm.api.ExtraField.INPUT_COST_MATRIX;
import static org.admm.api.ExtraField.OUTPUT_LOWER;
import static org.admm.api.ExtraField.OUTPUT_UPPER;
import static org.admm.api.ExtraField.STATE_COST_MATRIX;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.ProblemField;

/**
 * The numbers of a random problem with chosen features, all near 1. Its bounds lie close around one
 * plan, so it is feasible and many of them are active.
 */
final class FeatureProblem {
  enum Feature {
    OUTPUT_COSTS,
    HARD_OUTPUTS,
    SOFT_OUTPUTS,
    BALANCE,
    TARGETS,
    DENSE_WEIGHTS,
    SINGULAR_WEIGHTS,
    RATE_BOUNDS,
    HELD_INPUTS,
    RATE_COSTS
  }

  private static final Set<Feature> OF_OUTPUTS =
      EnumSet.range(Feature.OUTPUT_COSTS, Feature.BALANCE);

  final int stages;
  final int states;
  final int inputs;
  final int outputs;
  final double[] start;

  /** Null if the first change is free. */
  double[] previousInput;

  /** For each dense weight M, the rows of an R with M = RᵀR at each stage. */
  final Map<ExtraField, double[][][]> roots = new HashMap<>();

  private final SplittableRandom random;
  private final Map<ProblemField, double[]> fields = new HashMap<>();

  /** With {@code curved}, input 0 has a quadratic map, and no feature reads that input itself. */
  FeatureProblem(long seed, Set<Feature> features, boolean curved) {
    random = new SplittableRandom(seed);
    stages = random.nextInt(1, 13);
    states = random.nextInt(1, 5);
    inputs = random.nextInt(curved ? 2 : 1, 4);
    outputs = Collections.disjoint(features, OF_OUTPUTS) ? 0 : random.nextInt(1, 4);
    start = random.doubles(states, -1, 1).toArray();
    previousInput = random.nextBoolean() ? random.doubles(inputs, -0.5, 0.5).toArray() : null;
    drawPlant();
    drawCosts(features);
    double[][] u = drawInputs(features);
    if (curved) {
      curveFirstInput();
    }
    drawBounds(features, u);
  }

  double get(ProblemField field, int stage, int entry) {
    return values(field)[stage * width(field) + entry];
  }

  void set(ProblemField field, int stage, int entry, double value) {
    values(field)[stage * width(field) + entry] = value;
  }

  /** Returns x_0 … x_N. */
  double[][] simulate(double[][] u) {
    double[][] x = new double[stages + 1][states];
    x[0] = start;
    for (int k = 0; k < stages; k++) {
      double[] mapped = u[k].clone();
      for (int j = 0; j < inputs; j++) {
        mapped[j] += get(Field.INPUT_MAP_QUADRATIC, k, j) * u[k][j] * u[k][j];
      }
      for (int i = 0; i < states; i++) {
        x[k + 1][i] = row(Field.A, k, i, x[k]) + row(Field.B, k, i, mapped) + get(Field.C, k, i);
      }
    }
    return x;
  }

  double output(double[][] u, double[][] x, int k, int i) {
    return row(ExtraField.OUTPUT_C, k, i, x[k + 1])
        + row(ExtraField.OUTPUT_D, k, i, u[k])
        + row(ExtraField.OUTPUT_E, k, i, x[k])
        + get(ExtraField.OUTPUT_CONSTANT, k, i);
  }

  /** States the problem through the library's own fields. */
  ControlProblem.Builder stated(Units units) {
    var builder =
        ControlProblem.horizon(stages)
            .initialState(each(states, i -> start[i] * units.x()[i]))
            .inputs(inputs)
            .outputs(outputs);
    if (previousInput != null) {
      builder.previousInput(each(inputs, j -> previousInput[j] * units.u()[j]));
    }
    roots.forEach(this::square);
    fields.forEach(
        (field, values) -> {
          int width = width(field);
          boolean varies =
              !Arrays.equals(values, width, values.length, values, 0, values.length - width);
          builder.set(
              field,
              each(varies ? values.length : width, e -> values[e] * units.of(field, e % width)));
        });
    return builder;
  }

  static double[] each(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  private void drawPlant() {
    draw(Field.A, -1.2 / states, 1.2 / states);
    draw(Field.B, -1, 1);
    draw(Field.C, -0.2, 0.2);
    Arrays.fill(values(Field.INPUT_MAP_LINEAR), 1);
    Arrays.fill(values(Field.INPUT_LOWER), -1);
    Arrays.fill(values(Field.INPUT_UPPER), 1);
    ExtraField[] parts = {ExtraField.OUTPUT_C, ExtraField.OUTPUT_D, ExtraField.OUTPUT_E};
    int present = random.nextInt(1, 1 << parts.length);
    for (int part = 0; part < parts.length; part++) {
      if ((present >> part & 1) == 1) {
        draw(parts[part], -1, 1);
      }
    }
    draw(ExtraField.OUTPUT_CONSTANT, -1, 1);
  }

  private void drawCosts(Set<Feature> features) {
    draw(Field.INPUT_COST_QUADRATIC, 0.05, 1);
    draw(Field.INPUT_COST_LINEAR, -1, 1);
    draw(Field.STATE_COST_QUADRATIC, 0, random.nextInt(2));
    draw(Field.STATE_COST_LINEAR, -1, 1);
    if (features.contains(Feature.OUTPUT_COSTS)) {
      draw(ExtraField.OUTPUT_COST_QUADRATIC, 0, 2);
      draw(ExtraField.OUTPUT_COST_LINEAR, -1, 1);
      draw(ExtraField.OUTPUT_COST_CONSTANT, -1, 1);
      draw(ExtraField.OUTPUT_COST_TARGET, -2, 2);
    }
    if (features.contains(Feature.TARGETS)) {
      draw(ExtraField.INPUT_COST_TARGET, -2, 2);
      draw(ExtraField.STATE_COST_TARGET, -2, 2);
    }
    boolean singular = features.contains(Feature.SINGULAR_WEIGHTS);
    if (singular || features.contains(Feature.DENSE_WEIGHTS)) {
      drawRoot(INPUT_COST_MATRIX, singular ? random.nextInt(inputs) : inputs, inputs);
      drawRoot(STATE_COST_MATRIX, singular ? random.nextInt(states) : states, states);
    }
    if (features.contains(Feature.RATE_COSTS)) {
      draw(ExtraField.RATE_COST_QUADRATIC, 0, 5);
    }
  }

  /** Draws the plan that is to be feasible, and rate bounds that it meets. */
  private double[][] drawInputs(Set<Feature> features) {
    if (features.contains(Feature.RATE_BOUNDS)) {
      draw(ExtraField.RATE_LOWER, -0.3, -0.05);
      draw(ExtraField.RATE_UPPER, 0.05, 0.3);
    }
    double[][] u = new double[stages][inputs];
    for (int k = 0; k < stages; k++) {
      for (int j = 0; j < inputs; j++) {
        if (features.contains(Feature.HELD_INPUTS) && random.nextBoolean()) {
          set(ExtraField.RATE_LOWER, k, j, 0);
          set(ExtraField.RATE_UPPER, k, j, 0);
        }
        double before = k > 0 ? u[k - 1][j] : previousInput == null ? 0 : previousInput[j];
        double wish = random.nextDouble(-0.8, 0.8) - before;
        double least = get(ExtraField.RATE_LOWER, k, j) / 2;
        u[k][j] = before + Math.max(least, Math.min(wish, get(ExtraField.RATE_UPPER, k, j) / 2));
      }
    }
    return u;
  }

  private void curveFirstInput() {
    double curvature = random.nextDouble(-0.05, 0.05);
    for (int k = 0; k < stages; k++) {
      set(Field.INPUT_MAP_QUADRATIC, k, 0, curvature);
      set(Field.INPUT_COST_QUADRATIC, k, 0, 2);
      set(ExtraField.RATE_COST_QUADRATIC, k, 0, 0);
      set(ExtraField.RATE_LOWER, k, 0, Double.NEGATIVE_INFINITY);
      set(ExtraField.RATE_UPPER, k, 0, Double.POSITIVE_INFINITY);
      for (int i = 0; i < outputs; i++) {
        set(ExtraField.OUTPUT_D, k, i * inputs, 0);
      }
      for (double[] row : roots.getOrDefault(INPUT_COST_MATRIX, new double[stages][0][])[k]) {
        row[0] = 0;
      }
    }
  }

  private void drawBounds(Set<Feature> features, double[][] u) {
    double[][] x = simulate(u);
    boolean boundedState = random.nextBoolean();
    // A balance decides a lone input, and over many stages rounding would then decide the optimum.
    int firstBalance = inputs == 1 ? stages - 3 : 0;
    boolean hard = features.contains(Feature.HARD_OUTPUTS);
    for (int k = 0; k < stages; k++) {
      if (boundedState) {
        set(Field.STATE_UPPER, k, 0, x[k + 1][0] + random.nextDouble(0.05, 0.5));
      }
      for (int i = 0; i < outputs; i++) {
        double y = output(u, x, k, i);
        if (i == 0 && k >= firstBalance && features.contains(Feature.BALANCE)) {
          set(OUTPUT_LOWER, k, i, y);
          set(OUTPUT_UPPER, k, i, y);
        } else if (features.contains(Feature.SOFT_OUTPUTS) && (!hard || i % 2 == 1)) {
          double least = y + random.nextDouble(-1, 1);
          set(OUTPUT_LOWER, k, i, least);
          set(OUTPUT_UPPER, k, i, least + random.nextInt(2) * 0.3);
          set(ExtraField.OUTPUT_PENALTY, k, i, Math.pow(10, random.nextDouble(-1, 1.5)));
        } else if (hard) {
          set(OUTPUT_LOWER, k, i, y - margin());
          set(OUTPUT_UPPER, k, i, y + margin());
        }
      }
    }
  }

  private double margin() {
    return random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : random.nextDouble(0.02, 0.4);
  }

  /** Half of the fields are the same at every stage. */
  private void draw(ProblemField field, double least, double most) {
    double[] values = values(field);
    int period = random.nextBoolean() ? width(field) : values.length;
    Arrays.setAll(
        values,
        e -> e < period ? least + (most - least) * random.nextDouble() : values[e - period]);
  }

  private void drawRoot(ExtraField matrix, int rank, int size) {
    boolean varies = random.nextBoolean();
    double[][][] root = new double[stages][rank][];
    for (int k = 0; k < stages; k++) {
      for (int r = 0; r < rank; r++) {
        root[k][r] = k == 0 || varies ? random.doubles(size, -1, 1).toArray() : root[0][r];
      }
    }
    roots.put(matrix, root);
  }

  private void square(ExtraField matrix, double[][][] root) {
    Arrays.fill(values(matrix), 0);
    for (int k = 0; k < stages; k++) {
      for (double[] row : root[k]) {
        for (int e = 0; e < width(matrix); e++) {
          set(matrix, k, e, get(matrix, k, e) + row[e / row.length] * row[e % row.length]);
        }
      }
    }
  }

  private double row(ProblemField matrix, int stage, int row, double[] vector) {
    double sum = 0;
    for (int j = 0; j < vector.length; j++) {
      sum += get(matrix, stage, row * vector.length + j) * vector[j];
    }
    return sum;
  }

  private double[] values(ProblemField field) {
    return fields.computeIfAbsent(
        field, absent -> each(stages * width(field), e -> field.absent()));
  }

  private int width(ProblemField field) {
    return field.width(states, inputs, outputs);
  }
}
