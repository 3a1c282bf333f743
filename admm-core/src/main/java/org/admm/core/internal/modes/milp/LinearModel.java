package org.admm.core.internal.modes.milp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;
import org.admm.api.Solution;
import org.admm.api.StageSet;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.simplex.Affine;
import org.admm.core.internal.simplex.DualSimplex;
import org.admm.core.internal.simplex.LinearProgram;
import org.jspecify.annotations.Nullable;

/** The linear program of a problem whose modes may be mixed. */
public final class LinearModel {
  /** Says which modes the inputs may take. */
  public interface Allowed {
    boolean allows(int s, int k, int mode);
  }

  /** A value in the program, and the same value in a plan. */
  private record Value(Affine term, ToDoubleFunction<Solution> inPlan) {}

  /** Beyond this many variables the simplex method is slower than an interior-point method. */
  private static final double LARGEST = 200_000;

  /** The heap that is asked for each variable: four times what it takes. */
  private static final double BYTES_EACH = 2000;

  private static final double NONE = Double.POSITIVE_INFINITY;

  /** For each switched input, by stage. */
  public final Mixture[][] mixtures;

  /** How many rows come before those of the switches. */
  int stageRows;

  private final FlatProblem problem;
  private final List<SwitchedInput> switched;
  private final Ranges ranges;
  private final ProgramBuilder builder = new ProgramBuilder();
  private final LinearProgram program = builder.program;
  private final int m;
  private final int n;
  private final double[] inputSize;
  private final double[] stateSize;

  private final List<Affine[]> inputs = new ArrayList<>();
  private final List<Affine[]> states = new ArrayList<>();
  private int firstSwitch;

  // Those of the stage that is being added, and of the one before.
  private Affine[] u = {};
  private Affine[] x;
  private Affine[] uBefore = {};
  private Affine[] xBefore = {};

  public LinearModel(FlatProblem problem, List<SwitchedInput> switched) {
    this.problem = problem;
    this.switched = switched;
    m = problem.inputs();
    n = problem.states();
    ranges = new Ranges(problem, switched);
    mixtures = new Mixture[switched.size()][problem.stages()];
    inputSize = IntStream.range(0, m).mapToDouble(j -> ranges.width(ranges.input(0, j))).toArray();
    stateSize = IntStream.range(0, n).mapToDouble(i -> ranges.width(ranges.state(0, i))).toArray();
    x = constants(problem.initialState());
    double[] previous = problem.previousInput();
    u = previous == null ? u : constants(previous);
  }

  /**
   * Returns whether a linear program can state the problem, which has no lambda and no curved set,
   * and whether that program is small enough.
   */
  public static boolean suits(FlatProblem problem, List<SwitchedInput> switched) {
    int m = problem.inputs();
    double[] bend = problem.stated(Field.INPUT_MAP_QUADRATIC);
    double perStage =
        Math.pow(problem.states(), 2)
            + 2.0 * (m + problem.outputs())
            + switched.stream().mapToDouble(Switches::size).sum();
    return perStage * problem.stages()
            <= Math.min(LARGEST, Runtime.getRuntime().maxMemory() / BYTES_EACH)
        && problem.isQuadratic()
        && problem.inputSets().stream().allMatch(set -> set.projection().isEmpty())
        && problem.stateSets().stream().allMatch(set -> set.projection().isEmpty())
        && IntStream.range(0, problem.has(Field.INPUT_MAP_QUADRATIC) ? problem.stages() * m : 0)
            .allMatch(e -> bend[e] == 0 || problem.modes().containsKey(e % m));
  }

  static boolean isHardState(FlatProblem problem, int e) {
    return problem.stated(Field.STATE_PENALTY)[e] == NONE
        && problem.stated(ExtraField.STATE_QUADRATIC_PENALTY)[e] == 0;
  }

  static boolean isHardOutput(FlatProblem problem, int e) {
    return problem.stated(ExtraField.OUTPUT_PENALTY)[e] == NONE
        && problem.stated(ExtraField.OUTPUT_QUADRATIC_PENALTY)[e] == 0;
  }

  /** Builds the program. Returns null if the range of a mode has no end. */
  public @Nullable DualSimplex build(Allowed allowed) {
    for (int k = 0; k < problem.stages(); k++) {
      uBefore = u;
      xBefore = x;
      Affine[] v = new Affine[m];
      if (!addInputs(k, v, allowed)) {
        return null;
      }
      addStates(k, v);
      inputs.add(u);
      states.add(x);
      addOutputs(k);
      addRates(k);
    }
    firstSwitch = program.columns();
    stageRows = builder.rows();
    for (int s = 0; s < mixtures.length; s++) {
      if (switched.get(s).hasMemory()) {
        Switches.add(builder, switched.get(s), mixtures[s]);
      }
    }
    if (ranges.isEmpty) {
      builder.row(new Affine(), 1, 1, -1);
    }
    return builder.build();
  }

  /** Returns the first of the last columns, which are the flows between modes. */
  public int firstSwitch() {
    return firstSwitch;
  }

  /** Writes the inputs and the states of a point. */
  public void write(double[] point, double[] ofInputs, double[] ofStates) {
    for (int k = 0; k < inputs.size(); k++) {
      for (int j = 0; j < m; j++) {
        ofInputs[k * m + j] = inputs.get(k)[j].at(point);
      }
      for (int i = 0; i < n; i++) {
        ofStates[k * n + i] = states.get(k)[i].at(point);
      }
    }
  }

  /** Returns the states after a stage, each in units of its typical range. */
  public double[] statesAfter(int k, double[] point) {
    return IntStream.range(0, n)
        .mapToDouble(i -> states.get(k)[i].at(point) / stateSize[i])
        .toArray();
  }

  /** Returns whether the program states the cost and the dynamics of a schedule exactly. */
  public boolean isExact() {
    return builder.tangents.isEmpty();
  }

  /** Adds tangents where a point understates the squares by more than this cost. */
  public boolean addTangents(double[] point, double allowance) {
    return builder.tangents.separate(point, allowance);
  }

  public void addTangents(Solution plan) {
    builder.tangents.touch(plan);
  }

  private boolean addInputs(int k, Affine[] v, Allowed allowed) {
    u = new Affine[m];
    for (int s = 0; s < mixtures.length; s++) {
      int input = s;
      var mixture =
          new Mixture(builder, ranges, switched.get(s), k, mode -> allowed.allows(input, k, mode));
      if (!mixture.isFinite()) {
        return false;
      }
      mixtures[s][k] = mixture;
      u[switched.get(s).index] = mixture.input;
      v[switched.get(s).index] = mixture.mapped;
    }
    for (int j = 0, e = k * m; j < m; j++, e++) {
      if (u[j] == null) {
        int at = ranges.input(k, j);
        u[j] = builder.variable(ranges.lower[at], ranges.upper[at], inputSize[j]);
        v[j] =
            new Affine(problem.stated(Field.INPUT_MAP_CONSTANT)[e])
                .add(u[j], problem.stated(Field.INPUT_MAP_LINEAR)[e]);
        addCost(
            input(k, j),
            e,
            Field.INPUT_COST_QUADRATIC,
            Field.INPUT_COST_LINEAR,
            Field.INPUT_COST_CONSTANT,
            ExtraField.INPUT_COST_TARGET);
      }
    }
    if (problem.has(ExtraField.INPUT_COST_MATRIX)) {
      addMatrixCost(
          k,
          IntStream.range(0, m).mapToObj(j -> input(k, j)).toList(),
          ExtraField.INPUT_COST_MATRIX,
          ExtraField.INPUT_COST_TARGET);
    }
    problem.inputSets().forEach(set -> addHalfSpaces(set, u));
    return true;
  }

  private void addStates(int k, Affine[] v) {
    x = new Affine[n];
    for (int i = 0, e = k * n; i < n; i++, e++) {
      int at = ranges.state(k, i);
      x[i] = builder.variable(ranges.lower[at], ranges.upper[at], stateSize[i]);
      var step = new Affine(problem.stated(Field.C)[e]);
      addProduct(step, Field.A, k, i, xBefore);
      addProduct(step, Field.B, k, i, v);
      builder.row(step.add(x[i], -1), 0, 0, x[i].size > 0 ? x[i].column[0] : -1);
      addCost(
          state(k, i),
          e,
          Field.STATE_COST_QUADRATIC,
          Field.STATE_COST_LINEAR,
          Field.STATE_COST_CONSTANT,
          ExtraField.STATE_COST_TARGET);
      addBounds(
          state(k, i),
          e,
          Field.STATE_LOWER,
          Field.STATE_UPPER,
          Field.STATE_PENALTY,
          ExtraField.STATE_QUADRATIC_PENALTY);
    }
    if (problem.has(ExtraField.STATE_COST_MATRIX)) {
      addMatrixCost(
          k,
          IntStream.range(0, n).mapToObj(i -> state(k, i)).toList(),
          ExtraField.STATE_COST_MATRIX,
          ExtraField.STATE_COST_TARGET);
    }
    problem.stateSets().forEach(set -> addHalfSpaces(set, x));
  }

  private void addOutputs(int k) {
    for (int i = 0, e = k * problem.outputs(); i < problem.outputs(); i++, e++) {
      var term = new Affine(problem.stated(ExtraField.OUTPUT_CONSTANT)[e]);
      addProduct(term, ExtraField.OUTPUT_E, k, i, xBefore);
      addProduct(term, ExtraField.OUTPUT_D, k, i, u);
      addProduct(term, ExtraField.OUTPUT_C, k, i, x);
      int output = i;
      var y = new Value(term.merge(), plan -> plan.output(k, output));
      addCost(
          y,
          e,
          ExtraField.OUTPUT_COST_QUADRATIC,
          ExtraField.OUTPUT_COST_LINEAR,
          ExtraField.OUTPUT_COST_CONSTANT,
          ExtraField.OUTPUT_COST_TARGET);
      addBounds(
          y,
          e,
          ExtraField.OUTPUT_LOWER,
          ExtraField.OUTPUT_UPPER,
          ExtraField.OUTPUT_PENALTY,
          ExtraField.OUTPUT_QUADRATIC_PENALTY);
    }
  }

  private void addRates(int k) {
    for (int j = 0, e = k * m; j < uBefore.length; j++, e++) {
      double least = problem.stated(ExtraField.RATE_LOWER)[e];
      double most = problem.stated(ExtraField.RATE_UPPER)[e];
      double weight = problem.stated(ExtraField.RATE_COST_QUADRATIC)[e];
      if (least > -NONE || most < NONE || weight > 0) {
        Affine rate = new Affine().add(uBefore[j], -1).add(u[j], 1);
        int input = j;
        double initial = uBefore[j].constant;
        addSquare(
            new Value(
                rate, plan -> plan.input(k, input) - (k == 0 ? initial : plan.input(k - 1, input))),
            0,
            weight);
        builder.require(rate, least, most);
      }
    }
  }

  private Value input(int k, int j) {
    return new Value(u[j], plan -> plan.input(k, j));
  }

  private Value state(int k, int i) {
    return new Value(x[i], plan -> plan.state(k, i));
  }

  private void addProduct(Affine sum, ProblemField matrix, int k, int row, Affine[] vector) {
    double[] values = problem.stated(matrix);
    for (int j = 0, e = k * problem.stride(matrix) + row * vector.length; j < vector.length; j++) {
      sum.add(vector[j], values[e + j]);
    }
  }

  private void addCost(
      Value value,
      int e,
      ProblemField quadratic,
      ProblemField linear,
      ProblemField constant,
      ProblemField target) {
    program.constant += problem.stated(constant)[e];
    program.addCost(value.term, problem.stated(linear)[e]);
    addSquare(value, problem.stated(target)[e], problem.stated(quadratic)[e]);
  }

  /** With RᵀR the matrix, its cost is the sum of the squares of the rows of R. */
  private void addMatrixCost(int k, List<Value> values, ExtraField matrix, ExtraField target) {
    int width = values.size();
    double[] root = problem.squareRoot(matrix, k).clone();
    for (int row = 0; row < width; row++) {
      int first = row * width;
      var term = new Affine();
      double aim = 0;
      for (int j = 0; j < width; j++) {
        term.add(values.get(j).term, root[first + j]);
        aim += root[first + j] * problem.stated(target)[k * width + j];
      }
      ToDoubleFunction<Solution> inPlan =
          plan ->
              IntStream.range(0, width)
                  .mapToDouble(j -> root[first + j] * values.get(j).inPlan.applyAsDouble(plan))
                  .sum();
      addSquare(new Value(term.merge(), inPlan), aim, 1);
    }
  }

  private void addSquare(Value value, double target, double weight) {
    if (weight == 0 || value.term.size == 0) {
      program.constant += weight * Math.pow(value.term.constant - target, 2);
      return;
    }
    double size = size(value.term);
    int square =
        builder.tangents.add(
            new Affine(-target / size).add(value.term, 1 / size),
            new Affine(1),
            weight * size * size,
            plan -> (value.inPlan.applyAsDouble(plan) - target) / size);
    program.cost[square] = weight * size * size;
  }

  private void addBounds(
      Value value,
      int e,
      ProblemField lower,
      ProblemField upper,
      ProblemField penalty,
      ProblemField quadraticPenalty) {
    double least = problem.stated(lower)[e];
    double most = problem.stated(upper)[e];
    double price = problem.stated(penalty)[e];
    double weight = problem.stated(quadraticPenalty)[e];
    var row = new Affine().add(value.term, 1);
    for (int side : price < NONE || weight > 0 ? new int[] {-1, 1} : new int[0]) {
      double bound = side < 0 ? least : most;
      double reach = side * (program.extreme(value.term, -side) - bound);
      if (Double.isFinite(bound) && reach > 0) {
        Affine excess = builder.variable(0, reach, Math.min(reach, size(value.term)));
        program.addCost(excess, price < NONE ? price : 0);
        addSquare(
            new Value(
                excess, plan -> Math.max(0, side * (value.inPlan.applyAsDouble(plan) - bound))),
            0,
            weight);
        row.add(excess, -side);
      }
    }
    builder.require(row, least, most);
  }

  private void addHalfSpaces(StageSet set, Affine[] vector) {
    for (int row = 0; row < set.rows(); row++) {
      var term = new Affine();
      for (int j = 0; j < vector.length; j++) {
        term.add(vector[j], set.coefficient(row, j));
      }
      builder.require(term, -NONE, set.limit(row));
    }
  }

  private static double size(Affine term) {
    return Arrays.stream(term.coefficient, 0, term.size).map(Math::abs).max().orElse(NONE);
  }

  private static Affine[] constants(double[] values) {
    return Arrays.stream(values).mapToObj(Affine::new).toArray(Affine[]::new);
  }
}
