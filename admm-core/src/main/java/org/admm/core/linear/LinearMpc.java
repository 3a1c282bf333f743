package org.admm.core.linear;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.ProblemField;
import org.admm.api.Solution;
import org.admm.core.Admm;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Reference tracking for a linear plant. Immutable, so threads may share it.
 *
 * <pre>
 * minimise   Σ ‖x_{k+1} − r_{k+1}‖²_Q + ‖y − ȳ‖²_W + ‖u_k − ū‖²_R + ‖u_k − u_{k−1}‖²_S
 * subject to x_{k+1} = A x_k + B u_k + G w_k + c,   bounds on x_{k+1}, y, u_k and u_k − u_{k−1}
 * </pre>
 *
 * <p>There is no factor ½. A terminal weight P takes the place of Q for the last state. An output
 * of stage k is y_{k+1}, or y_k if an input reaches it through D.
 */
public final class LinearMpc {
  private final Formulation formulation;
  private final ControlProblem problem;
  private final @Nullable Lifting lifting;

  private LinearMpc(Formulation formulation, ControlProblem problem, @Nullable Lifting lifting) {
    this.formulation = formulation;
    this.problem = problem;
    this.lifting = lifting;
  }

  /** Starts a problem for this plant, with this many stages. */
  public static Builder of(Plant plant, int horizon) {
    return new Builder(plant, horizon);
  }

  /** Solves with the default settings and parts. */
  public Solution solve() {
    return solve(Admm.builder().build());
  }

  /** Solves with the given settings and parts, which see the {@link #problem}. */
  public Solution solve(Admm admm) {
    return new LoweredSolution(formulation, admm.solverFor(problem).solve());
  }

  /** Returns a controller with the default settings and parts. */
  public LinearController controller() {
    return controller(Admm.builder().build());
  }

  /** Returns a controller with the given settings and parts. */
  public LinearController controller(Admm admm) {
    return new LinearController(
        formulation.copy(), admm.recedingController(problem), problem.initialState());
  }

  /**
   * Returns the problem that is solved. It has the plant's own dimensions, except that each period
   * of a delay adds a state, and each half-space of a terminal set an output.
   */
  public ControlProblem problem() {
    return problem;
  }

  /**
   * Returns a problem with the same optimal cost, but with boxes and diagonal costs alone. Each
   * input with a rate limit or weight is an extra state, after the plant's, and the input in its
   * place is its change. A terminal weight is one extra stage. With outputs, dense Q or R, held
   * inputs or a plant that varies, it returns the {@link #problem}.
   */
  public ControlProblem lifted() {
    return lifting == null ? problem : lifting.problem();
  }

  /**
   * Collects a problem. Whatever is not given is zero, or has no bound. Arrays are copied, and hold
   * one number for each state, input or output.
   */
  public static final class Builder {
    private final Plant plant;
    private final int horizon;

    /** The fields with a number for each state, input or output, at one stage or at all. */
    private final Map<ProblemField, double[]> rows = new LinkedHashMap<>();

    private List<Plant> plants;
    private double[] initialState;
    private double[] offsets;
    private double[] measured;
    private double[] rateLower;
    private double[] rateUpper;
    private double[] previousInput;
    private int[] blocks = {};
    private int[] delays;
    private double[][] terminalNormals = {};
    private double[] terminalLimits = {};
    private @Nullable SumOfSquares denseStates;
    private @Nullable SumOfSquares denseInputs;
    private @Nullable SumOfSquares terminal;
    private boolean terminalByLqr;

    private Builder(Plant plant, int horizon) {
      ControlProblem.horizon(horizon);
      this.plant = plant;
      this.horizon = horizon;
      plants = List.of(plant);
      initialState = new double[plant.states()];
      offsets = new double[plant.states()];
      measured = new double[plant.disturbances()];
      rateLower = Matrices.filled(plant.inputs(), Double.NEGATIVE_INFINITY);
      rateUpper = Matrices.filled(plant.inputs(), Double.POSITIVE_INFINITY);
      previousInput = new double[plant.inputs()];
      delays = new int[plant.inputs()];
      rows.put(ExtraField.OUTPUT_UPPER, Matrices.filled(plant.outputs(), Double.POSITIVE_INFINITY));
    }

    /** Sets x_0. A controller takes it from each measurement instead. */
    public Builder initialState(double... state) {
      initialState = Matrices.checked("x0", state.clone(), plant.states());
      return this;
    }

    /** Sets a plant for each stage, all with the dimensions of the first one given. */
    public Builder plants(List<Plant> perStage) {
      plants = List.copyOf(perStage);
      return this;
    }

    /** Sets c, for all stages. */
    public Builder disturbance(double... c) {
      offsets = c.clone();
      return this;
    }

    /** Sets w, from a flat array of one stage, for all, or every stage. */
    public Builder measuredDisturbance(double... w) {
      measured = w.clone();
      return this;
    }

    /** Sets the diagonal of Q. */
    public Builder stateWeights(double... weights) {
      denseStates = null;
      return weigh(Field.STATE_COST_QUADRATIC, "stateWeights", weights);
    }

    /** Sets Q, which must be symmetric and positive semidefinite. */
    public Builder stateWeights(double[][] weights) {
      denseStates = new SumOfSquares("stateWeights", weights, plant.states());
      rows.remove(Field.STATE_COST_QUADRATIC);
      return this;
    }

    /** Sets the state to track, at all stages. */
    public Builder reference(double... target) {
      return reference(new double[][] {target});
    }

    /** Sets the state to track at each stage; row k is for x_{k+1}. */
    public Builder reference(double[][] targets) {
      return put(ExtraField.STATE_COST_TARGET, targets);
    }

    /** Sets the diagonal of W. */
    public Builder outputWeights(double... weights) {
      return weigh(ExtraField.OUTPUT_COST_QUADRATIC, "outputWeights", weights);
    }

    /** Sets the outputs to track, at all stages. */
    public Builder outputReference(double... target) {
      return outputReference(new double[][] {target});
    }

    /** Sets the outputs to track at each stage. */
    public Builder outputReference(double[][] targets) {
      return put(ExtraField.OUTPUT_COST_TARGET, targets);
    }

    /** Sets the diagonal of R. */
    public Builder inputWeights(double... weights) {
      denseInputs = null;
      return weigh(Field.INPUT_COST_QUADRATIC, "inputWeights", weights);
    }

    /** Sets R, which must be symmetric and positive semidefinite. */
    public Builder inputWeights(double[][] weights) {
      denseInputs = new SumOfSquares("inputWeights", weights, plant.inputs());
      rows.remove(Field.INPUT_COST_QUADRATIC);
      return this;
    }

    /** Sets ū, the input that costs nothing. */
    public Builder inputReference(double... target) {
      return put(ExtraField.INPUT_COST_TARGET, target);
    }

    /** Sets the diagonal of S, which weighs each input's change from one stage to the next. */
    public Builder rateWeights(double... weights) {
      return weigh(ExtraField.RATE_COST_QUADRATIC, "rateWeights", weights);
    }

    /** Sets u_{−1}, from which the first input's change is measured, and which fills the delays. */
    public Builder previousInput(double... input) {
      previousInput = input.clone();
      return this;
    }

    /** Bounds every input alike. An infinite bound is none. */
    public Builder inputBounds(double lower, double upper) {
      return inputBounds(
          Matrices.filled(plant.inputs(), lower), Matrices.filled(plant.inputs(), upper));
    }

    /** Bounds each input. */
    public Builder inputBounds(double[] lower, double[] upper) {
      return put(Field.INPUT_LOWER, lower).put(Field.INPUT_UPPER, upper);
    }

    /** Bounds each input at each stage. */
    public Builder inputBounds(double[][] lower, double[][] upper) {
      return put(Field.INPUT_LOWER, lower).put(Field.INPUT_UPPER, upper);
    }

    /** Bounds every input's change per stage alike. The range must include 0. */
    public Builder rateBounds(double lower, double upper) {
      return rateBounds(
          Matrices.filled(plant.inputs(), lower), Matrices.filled(plant.inputs(), upper));
    }

    /** Bounds each input's change per stage. Each range must include 0. */
    public Builder rateBounds(double[] lower, double[] upper) {
      rateLower = lower.clone();
      rateUpper = upper.clone();
      return this;
    }

    /** Lets the inputs change at this many stages, and holds them from there on. */
    public Builder controlHorizon(int moves) {
      requirePositive("controlHorizon", moves);
      return moveBlocks(IntStream.generate(() -> 1).limit(Math.min(moves, horizon)).toArray());
    }

    /**
     * Holds the inputs within blocks of these lengths. The last lasts to the end of the horizon.
     */
    public Builder moveBlocks(int... lengths) {
      Arrays.stream(lengths).forEach(length -> requirePositive("moveBlocks", length));
      blocks = lengths.clone();
      return this;
    }

    /** Sets the whole periods that each input takes to reach the plant. */
    public Builder inputDelays(int... periods) {
      Matrices.requireCount("inputDelays", "entries", plant.inputs(), periods.length);
      for (int period : periods) {
        if (period < 0 || period >= horizon) {
          throw new InvalidProblemException(
              "inputDelays", "one is " + period + "; each must be from 0 to less than the horizon");
        }
      }
      delays = periods.clone();
      return this;
    }

    /** Bounds each state, from x_1 on. */
    public Builder stateBounds(double[] lower, double[] upper) {
      return put(Field.STATE_LOWER, lower).put(Field.STATE_UPPER, upper);
    }

    /** Bounds each state at each stage; row k is for x_{k+1}. */
    public Builder stateBounds(double[][] lower, double[][] upper) {
      return put(Field.STATE_LOWER, lower).put(Field.STATE_UPPER, upper);
    }

    /** Lets each state leave its bounds at a cost per unit and stage; infinity keeps them hard. */
    public Builder softStateBounds(double... penalties) {
      return put(Field.STATE_PENALTY, penalties);
    }

    /** Bounds each output. */
    public Builder outputBounds(double[] lower, double[] upper) {
      return put(ExtraField.OUTPUT_LOWER, lower).put(ExtraField.OUTPUT_UPPER, upper);
    }

    /** Bounds each output at each stage. */
    public Builder outputBounds(double[][] lower, double[][] upper) {
      return put(ExtraField.OUTPUT_LOWER, lower).put(ExtraField.OUTPUT_UPPER, upper);
    }

    /** Does for the outputs what {@link #softStateBounds} does for the states. */
    public Builder softOutputBounds(double... penalties) {
      return put(ExtraField.OUTPUT_PENALTY, penalties);
    }

    /** Requires {@code normals·x_N ≤ limits}. */
    public Builder terminalSet(double[][] normals, double[] limits) {
      terminalNormals =
          Matrices.checked("terminalSet", normals, normals.length, plant.states()).getData();
      terminalLimits = Matrices.checked("terminalSet", limits.clone(), normals.length);
      return this;
    }

    /** Sets P, which must be symmetric and positive semidefinite. */
    public Builder terminalWeight(double[][] weight) {
      terminal = new SumOfSquares("terminalWeight", weight, plant.states());
      terminalByLqr = false;
      return this;
    }

    /** Sets P from an EJML matrix. */
    public Builder terminalWeight(DMatrix weight) {
      return terminalWeight(Matrices.rowsOf(weight));
    }

    /** Sets P from a Commons Math matrix. */
    public Builder terminalWeight(RealMatrix weight) {
      return terminalWeight(weight.getData());
    }

    /**
     * Makes P the {@link Plant#lqrWeight} of the last stage's plant, for Q with the outputs'
     * weights, and R. It takes no account of S and D. P pulls towards the states' {@link
     * #reference}, so give one that agrees with the outputs'.
     */
    public Builder lqrTerminalWeight() {
      terminalByLqr = true;
      return this;
    }

    /**
     * Returns the problem.
     *
     * @throws InvalidProblemException with the field at fault; a setter may throw it too
     */
    public LinearMpc build() {
      var formulation = new Formulation(plant, horizon, delays, terminalNormals, terminalLimits);
      var rates = new InputRates(plant.inputs(), rateLower, rateUpper, blocks);
      Matrices.checked("previousInput", previousInput, plant.inputs());
      ControlProblem.Builder stated =
          ControlProblem.horizon(horizon)
              .initialState(formulation.start(initialState, previousInput))
              .inputs(plant.inputs())
              .outputs(formulation.allOutputs)
              .previousInput(previousInput);
      Formulation.Sink sink = stated::set;
      formulation.setPlants(plants, sink);
      formulation.setOffsets(offsets, sink);
      formulation.setMeasured(measured, sink);
      rows.forEach((field, values) -> formulation.setRows(nameOf(field), field, values, sink));
      rates.write(horizon, sink);
      SumOfSquares last = terminalByLqr ? lqrWeight() : terminal;
      setDenseWeights(formulation, last, stated);
      ControlProblem problem = stated.build();
      rates.requireReachable(problem, previousInput);
      boolean lifts =
          formulation.allOutputs == 0
              && denseStates == null
              && denseInputs == null
              && blocks.length == 0
              && plants.size() == 1
              && formulation.allStates == plant.states();
      return new LinearMpc(formulation, problem, lifts ? new Lifting(problem, last) : null);
    }

    private void setDenseWeights(
        Formulation formulation, @Nullable SumOfSquares last, ControlProblem.Builder stated) {
      double[][] running = denseStates == null ? null : denseStates.matrix.getData();
      stated.set(
          ExtraField.STATE_COST_MATRIX,
          formulation.stateMatrices(running, last == null ? running : last.matrix.getData()));
      if (denseInputs != null) {
        stated.inputCostMatrix(denseInputs.matrix.getData());
      }
      double[] diagonal = rows.get(Field.STATE_COST_QUADRATIC);
      if (last != null && diagonal != null) {
        double[] weights = new double[horizon * plant.states()];
        Arrays.setAll(
            weights, e -> e < weights.length - diagonal.length ? diagonal[e % diagonal.length] : 0);
        formulation.setRows("stateWeights", Field.STATE_COST_QUADRATIC, weights, stated::set);
      }
    }

    private SumOfSquares lqrWeight() {
      Plant last = plants.get(plants.size() - 1);
      RealMatrix q =
          denseStates == null ? diagonal(Field.STATE_COST_QUADRATIC) : denseStates.matrix;
      RealMatrix r =
          denseInputs == null ? diagonal(Field.INPUT_COST_QUADRATIC) : denseInputs.matrix;
      RealMatrix ofOutputs = q.scalarMultiply(0);
      if (last.outputs() > 0) {
        RealMatrix c = MatrixUtils.createRealMatrix(last.c);
        ofOutputs = c.transpose().multiply(diagonal(ExtraField.OUTPUT_COST_QUADRATIC)).multiply(c);
      }
      // The last stage's outputs keep their own weights.
      RealMatrix p =
          MatrixUtils.createRealMatrix(last.lqrWeight(q.add(ofOutputs).getData(), r.getData()))
              .subtract(ofOutputs);
      return new SumOfSquares("terminalWeight", p.getData(), plant.states());
    }

    private RealMatrix diagonal(ProblemField field) {
      return MatrixUtils.createRealDiagonalMatrix(
          rows.getOrDefault(field, new double[widthOf(field)]));
    }

    private Builder weigh(ProblemField field, String name, double[] given) {
      double[] weights = Matrices.checked(name, given.clone(), widthOf(field));
      for (int i = 0; i < weights.length; i++) {
        if (weights[i] < 0) {
          throw new InvalidProblemException(
              name, "entry " + i + " is " + weights[i] + "; it must not be negative");
        }
      }
      return put(field, weights);
    }

    private Builder put(ProblemField field, double[]... perStage) {
      rows.put(field, Matrices.flat(nameOf(field), perStage, widthOf(field)));
      return this;
    }

    private int widthOf(ProblemField field) {
      return field.width(plant.states(), plant.inputs(), plant.outputs());
    }

    private static String nameOf(ProblemField field) {
      return field == ExtraField.STATE_COST_TARGET
          ? "reference"
          : field == ExtraField.INPUT_COST_TARGET
              ? "inputReference"
              : field == ExtraField.OUTPUT_COST_TARGET ? "outputReference" : field.path();
    }

    private static void requirePositive(String name, int value) {
      if (value < 1) {
        throw new InvalidProblemException(name, "a length is " + value + "; it must be at least 1");
      }
    }
  }
}
