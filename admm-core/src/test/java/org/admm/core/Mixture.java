package org.admm.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A seeded synthetic problem with any mix of features. Its figures are of order one, and {@link
 * MixtureStatement} gives it other units and origins. Apart from its modes it is convex.
 */
final class Mixture {
  static final double NONE = Double.POSITIVE_INFINITY;

  enum Feature {
    OUTPUTS,
    /** An output that no input can move. */
    REDUNDANT,
    RATES,
    INPUT_BALL,
    STATE_BALL,
    HALF_SPACE,
    SOFT,
    LAMBDA_COST,
    LAMBDA_MAP,
    MODES,
    OWN_INPUTS,
    OWN_STATES,
    UNITS,
    ORIGINS,
    /** Only the soft bounds cost anything. */
    NO_COST,
    /** The bounds are drawn so close that they may allow no plan. */
    TIGHT,
    QUADRATIC_PENALTY,
    /** The solver chooses some entries of x_0. */
    FREE_START
  }

  /** The costs and bounds of the inputs, the states, the outputs or the rates. */
  static final class Side {
    final double[] weight;
    final double[] target;
    final double[] lower;
    final double[] upper;
    final double[] penalty;
    final double[] quadraticPenalty;

    Side(int width) {
      weight = new double[width];
      target = new double[width];
      lower = Family.each(width, i -> -NONE);
      upper = Family.each(width, i -> NONE);
      penalty = upper.clone();
      quadraticPenalty = new double[width];
    }
  }

  /** With modes, input 0 is either off, or on from this value up and at a fixed cost. */
  static final double LEAST_ON = 0.4;

  final long seed;
  final Set<Feature> features = EnumSet.noneOf(Feature.class);
  final int stages;
  final int n;
  final int m;
  final int p;
  final double[][] a;
  final double[][] b;
  final double[][] c;
  final double[][] d;
  final double[] start;
  final double[] normal;
  final double[] linear;
  final Side inputs;
  final Side states;
  final Side outputs;
  final Side rates;

  /** The entries of x_0 with a finite weight are free. */
  final Side freeStart;

  /** The cost has the square of this times the movement of x_0. */
  final double[] startRow;

  final double quartic;
  final double onCost;
  final double startCost;
  final double inputRadius;
  final double stateRadius;
  final double halfSpaceLimit;

  private final SplittableRandom random;

  /** Draws what follows {@link Feature#TIGHT}, so that a new feature leaves the rest of a seed. */
  private final SplittableRandom later;

  Mixture(long seed) {
    this.seed = seed;
    random = new SplittableRandom(seed);
    later = new SplittableRandom(seed).split();
    for (Feature feature : Feature.values()) {
      SplittableRandom source = feature.compareTo(Feature.TIGHT) > 0 ? later : random;
      if (source.nextInt(feature == Feature.NO_COST ? 10 : feature == Feature.UNITS ? 2 : 4) == 0) {
        features.add(feature);
      }
    }
    if (has(Feature.MODES)) {
      // Modes need a quadratic input cost and map, and a part must read each schedule's fields.
      features.removeAll(Set.of(Feature.LAMBDA_MAP, Feature.OWN_INPUTS));
    }
    if (has(Feature.OWN_INPUTS)) {
      features.remove(Feature.FREE_START);
    }
    stages = has(Feature.MODES) ? random.nextInt(2, 5) : random.nextInt(2, 9);
    n = random.nextInt(has(Feature.REDUNDANT) ? 2 : 1, 4);
    m = random.nextInt(1, 3);
    p = (has(Feature.REDUNDANT) ? 1 : 0) + (has(Feature.OUTPUTS) ? random.nextInt(1, 3) : 0);
    a = matrix(n, n, 0.3);
    b = matrix(n, m, 1);
    c = matrix(p, n, 1);
    d = matrix(p, m, random.nextBoolean() ? 1 : 0);
    if (has(Feature.REDUNDANT)) {
      Arrays.fill(d[0], 0);
      conserve(a);
      conserve(b);
    }
    for (int i = 0; i < n; i++) {
      a[i][i] += has(Feature.REDUNDANT) ? 1 : 0.8;
    }
    start = vector(n, 1);
    normal = vector(n, 1);
    inputs = new Side(m);
    states = new Side(n);
    outputs = new Side(p);
    rates = new Side(m);
    boolean costs = !has(Feature.NO_COST);
    linear = vector(m, costs && random.nextBoolean() ? 1 : 0);
    quartic = costs && has(Feature.LAMBDA_COST) ? random.nextDouble(0.3) : 0;
    onCost = costs ? random.nextDouble(0.5) : 0;
    startCost = costs && random.nextBoolean() ? random.nextDouble(0.5) : 0;

    // The bounds are drawn about the path of some inputs that are allowed.
    double[][] u = matrix(stages, m, 0.7);
    double[][] x = new double[stages][];
    double[][] y = new double[stages][];
    double[][] change = new double[stages][];
    for (int k = 0; k < stages; k++) {
      u[k][0] = !has(Feature.MODES) ? u[k][0] : u[k][0] < 0 ? 0 : LEAST_ON + u[k][0] / 2;
      x[k] = affine(a, k == 0 ? start : x[k - 1], b, u[k]);
      y[k] = affine(c, x[k], d, u[k]);
      change[k] = DenseReference.sum(u[k], -1, k == 0 ? new double[m] : u[k - 1]);
    }
    draw(states, x, costs, has(Feature.SOFT));
    draw(outputs, y, costs, has(Feature.SOFT));
    for (int j = 0; j < m; j++) {
      boolean free = costs && (j > 0 || !has(Feature.MODES)) && random.nextInt(4) == 0;
      inputs.weight[j] = free || (costs && random.nextInt(3) > 0) ? random.nextDouble(0.05, 1) : 0;
      inputs.lower[j] = free ? -NONE : -random.nextDouble(0.8, 1.2);
      inputs.upper[j] = free ? NONE : random.nextDouble(0.8, 1.2);
    }
    for (int j = 0; j < m && has(Feature.RATES); j++) {
      int input = j;
      rates.upper[j] =
          0.05 + Arrays.stream(change).mapToDouble(row -> Math.abs(row[input])).max().orElseThrow();
      rates.lower[j] = -rates.upper[j];
      rates.weight[j] = costs && random.nextBoolean() ? random.nextDouble() : 0;
    }
    if (has(Feature.REDUNDANT) && random.nextBoolean()) {
      outputs.lower[0] = random.nextBoolean() ? y[0][0] : -NONE;
      outputs.upper[0] = y[0][0];
    }
    inputRadius = 0.01 + largest(u, Mixture::norm);
    stateRadius = Math.max(0.1, largest(x, Mixture::norm) + margin());
    halfSpaceLimit = largest(x, row -> dot(normal, row)) + margin();
    if (has(Feature.QUADRATIC_PENALTY)) {
      drawQuadraticPenalties(states);
      drawQuadraticPenalties(outputs);
    }
    freeStart = new Side(n);
    startRow = new double[n];
    Arrays.fill(freeStart.weight, NONE);
    if (has(Feature.FREE_START)) {
      drawFreeStart(costs);
    }
  }

  boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** Returns the plant's next state. */
  double[] next(double[] x, double[] u) {
    return affine(a, x, b, u);
  }

  /** Returns a random push on the states, which keeps any total that is conserved. */
  double[] kick(double size) {
    double[][] push = matrix(n, 1, size);
    if (has(Feature.REDUNDANT)) {
      conserve(push);
    }
    return Family.each(n, i -> push[i][0]);
  }

  /** Returns the optimum from a state, by a dense solve of every schedule. */
  DenseReference.Answer optimum(double[] x0, double[] previous, boolean wasOn) {
    double violation = NONE;
    double cost = NONE;
    for (int schedule = 0; schedule < (has(Feature.MODES) ? 1 << stages : 1); schedule++) {
      DenseReference.Answer answer = restate(x0, previous, schedule << 1 | (wasOn ? 1 : 0)).solve();
      violation = Math.min(violation, answer.violation());
      cost = Math.min(cost, answer.cost());
    }
    return new DenseReference.Answer(violation, cost);
  }

  /** Bit k + 1 of the schedule says whether input 0 is on at stage k. */
  private DenseReference restate(double[] x0, double[] previous, int schedule) {
    var dense = new DenseReference(n + stages * (m + n + p));
    List<double[]> x = restateStart(dense, x0);
    List<double[]> last = Arrays.stream(previous).mapToObj(dense::constant).toList();
    for (int k = 0; k < stages; k++) {
      List<double[]> u = IntStream.range(0, m).mapToObj(j -> dense.variable()).toList();
      x = forms(dense, a, x, b, u);
      add(dense, inputs, u);
      add(dense, states, x);
      add(dense, outputs, forms(dense, c, x, d, u));
      List<double[]> before = last;
      add(
          dense,
          rates,
          IntStream.range(0, m)
              .mapToObj(j -> DenseReference.sum(u.get(j), -1, before.get(j)))
              .toList());
      last = u;
      for (int j = 0; j < m; j++) {
        dense.cost(linear[j], u.get(j), 0, 1);
      }
      x.forEach(state -> dense.cost(quartic, state, 0, 4));
      if (has(Feature.MODES)) {
        boolean on = (schedule >> (k + 1) & 1) == 1;
        dense.bound(u.get(0), on ? LEAST_ON : 0, on ? NONE : 0);
        dense.cost(
            on ? onCost + ((schedule >> k & 1) == 0 ? startCost : 0) : 0, dense.constant(1), 0, 1);
      }
      if (has(Feature.INPUT_BALL)) {
        dense.ball(u, inputRadius);
      }
      if (has(Feature.STATE_BALL)) {
        dense.ball(x, stateRadius);
      }
      if (has(Feature.HALF_SPACE)) {
        dense.bound(
            forms(dense, new double[][] {normal}, x, new double[1][m], u).get(0),
            -NONE,
            halfSpaceLimit);
      }
    }
    return dense;
  }

  @Override
  public String toString() {
    return "seed "
        + seed
        + " "
        + features
        + ", "
        + stages
        + " stages, "
        + n
        + " states, "
        + m
        + " inputs";
  }

  static double norm(double[] values) {
    return Math.sqrt(dot(values, values));
  }

  static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] * second[i]).sum();
  }

  private static void add(DenseReference dense, Side side, List<double[]> forms) {
    for (int i = 0; i < forms.size(); i++) {
      dense.cost(side.weight[i], forms.get(i), side.target[i], 2);
      dense.bound(
          forms.get(i), side.lower[i], side.upper[i], side.penalty[i], side.quadraticPenalty[i]);
    }
  }

  private static List<double[]> forms(
      DenseReference dense,
      double[][] onStates,
      List<double[]> x,
      double[][] onInputs,
      List<double[]> u) {
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < onStates.length; i++) {
      double[] form = dense.constant(0);
      for (int l = 0; l < x.size(); l++) {
        form = DenseReference.sum(form, onStates[i][l], x.get(l));
      }
      for (int j = 0; j < u.size(); j++) {
        form = DenseReference.sum(form, onInputs[i][j], u.get(j));
      }
      rows.add(form);
    }
    return rows;
  }

  private void draw(Side side, double[][] path, boolean costs, boolean soft) {
    for (int i = 0; i < side.weight.length; i++) {
      int entry = i;
      side.weight[i] = costs && random.nextInt(3) > 0 ? random.nextDouble(0.1, 2) : 0;
      side.target[i] = random.nextDouble(-2, 2);
      side.lower[i] = random.nextBoolean() ? -largest(path, row -> -row[entry]) - margin() : -NONE;
      side.upper[i] =
          random.nextBoolean()
              ? Math.max(side.lower[i] + 0.05, largest(path, row -> row[entry]) + margin())
              : NONE;
      side.penalty[i] =
          soft && random.nextBoolean() ? Math.pow(10, random.nextDouble(-1, 2)) : NONE;
    }
  }

  private void drawQuadraticPenalties(Side side) {
    Arrays.setAll(
        side.quadraticPenalty,
        i -> later.nextInt(3) > 0 ? Math.pow(10, later.nextDouble(-1, 3)) : 0);
  }

  private void drawFreeStart(boolean costs) {
    boolean dense = costs && !has(Feature.LAMBDA_COST) && later.nextBoolean();
    for (int i = 0; i < n; i++) {
      if (i == 0 || later.nextBoolean()) {
        boolean weighted = costs && later.nextInt(3) > 0;
        freeStart.weight[i] = weighted ? Math.pow(10, later.nextDouble(-1, 2)) : 0;
        freeStart.lower[i] =
            weighted && later.nextBoolean() ? -NONE : start[i] - later.nextDouble();
        freeStart.upper[i] = weighted && later.nextBoolean() ? NONE : start[i] + later.nextDouble();
        startRow[i] = dense ? later.nextDouble(-2, 2) : 0;
      }
    }
  }

  private List<double[]> restateStart(DenseReference dense, double[] x0) {
    List<double[]> x = new ArrayList<>();
    double[] row = dense.constant(-dot(startRow, x0));
    for (int i = 0; i < n; i++) {
      boolean free = freeStart.weight[i] < NONE;
      x.add(free ? dense.variable() : dense.constant(x0[i]));
      dense.cost(free ? freeStart.weight[i] : 0, x.get(i), x0[i], 2);
      dense.bound(x.get(i), freeStart.lower[i], freeStart.upper[i]);
      row = DenseReference.sum(row, startRow[i], x.get(i));
    }
    dense.cost(norm(startRow) > 0 ? 1 : 0, row, 0, 2);
    return x;
  }

  private double margin() {
    return has(Feature.TIGHT) ? random.nextDouble(-0.5, 0.1) : random.nextDouble(0.01, 0.3);
  }

  /** Takes from each column what would change the first output. */
  private void conserve(double[][] matrix) {
    for (int j = 0; j < matrix[0].length; j++) {
      int column = j;
      double share = dot(c[0], Family.each(n, i -> matrix[i][column])) / dot(c[0], c[0]);
      for (int i = 0; i < n; i++) {
        matrix[i][j] -= share * c[0][i];
      }
    }
  }

  private static double largest(double[][] rows, ToDoubleFunction<double[]> measure) {
    return Arrays.stream(rows).mapToDouble(measure).max().orElseThrow();
  }

  private static double[] affine(double[][] onStates, double[] x, double[][] onInputs, double[] u) {
    return Family.each(onStates.length, i -> dot(onStates[i], x) + dot(onInputs[i], u));
  }

  private double[][] matrix(int rows, int columns, double size) {
    return IntStream.range(0, rows).mapToObj(i -> vector(columns, size)).toArray(double[][]::new);
  }

  private double[] vector(int length, double size) {
    return Family.each(length, i -> size * random.nextDouble(-1, 1));
  }
}
