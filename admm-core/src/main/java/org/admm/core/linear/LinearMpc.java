package org.admm.core.linear;

import java.util.List;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.Solution;
import org.admm.core.Admm;
import org.admm.core.estimation.Estimator;
import org.admm.core.linear.BoundFields.Kind;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrix;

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

  private LinearMpc(Formulation formulation) {
    this.formulation = formulation;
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
    Layout layout = formulation.layout();
    return new LoweredSolution(admm.solverFor(problem()).solve(), layout.states, layout.outputs);
  }

  /** Returns a controller with the default settings and parts. */
  public LinearController controller() {
    return controller(Admm.builder().build());
  }

  /** Returns a controller with the given settings and parts. */
  public LinearController controller(Admm admm) {
    return new LinearController(formulation, admm.recedingController(problem()));
  }

  /**
   * Returns the problem that is solved. It has the plant's own dimensions, except that each period
   * of a delay adds a state, and each half-space of a terminal set an output. The LQR weight with
   * rate weights adds an output for each input.
   */
  public ControlProblem problem() {
    return formulation.problem();
  }

  /**
   * Returns a problem with the same optimal cost, but with boxes and diagonal costs alone. Each
   * input with a rate limit or weight is an extra state, after the plant's, and the input in its
   * place is its change. A terminal weight is one extra stage. With outputs, a terminal set, dense
   * Q or R, delays or a plant that varies, it returns the {@link #problem}.
   */
  public ControlProblem lifted() {
    Lifting lifting = formulation.lifting();
    return lifting == null ? problem() : lifting.problem();
  }

  /**
   * Collects a problem. Whatever is not given is zero, or has no bound. Arrays are copied, and hold
   * one number for each state, input or output.
   */
  public static final class Builder {
    private final Plant plant;
    private final Statement stated;

    private Builder(Plant plant, int horizon) {
      this.plant = plant;
      stated = new Statement(plant, horizon);
    }

    /** Sets x_0. A controller takes it from each measurement instead. */
    public Builder initialState(double... state) {
      stated.initialState = Matrices.checked("x0", state.clone(), plant.states());
      return this;
    }

    /** Sets a plant for each stage, all with the dimensions of the first one given. */
    public Builder plants(List<Plant> perStage) {
      stated.plants = List.copyOf(perStage);
      return this;
    }

    /** Sets c, for all stages. */
    public Builder disturbance(double... c) {
      stated.offsets = c.clone();
      return this;
    }

    /** Sets w, from a flat array of one stage, for all, or every stage. */
    public Builder measuredDisturbance(double... w) {
      stated.measured = w.clone();
      return this;
    }

    /** Sets the diagonal of Q. */
    public Builder stateWeights(double... weights) {
      stated.weights.setStates(weights);
      return this;
    }

    /** Sets Q, which must be symmetric and positive semidefinite. */
    public Builder stateWeights(double[][] weights) {
      stated.weights.setStates(weights);
      return this;
    }

    /** Sets the state to track, at all stages. */
    public Builder reference(double... target) {
      return reference(new double[][] {target});
    }

    /** Sets the state to track at each stage; row k is for x_{k+1}. */
    public Builder reference(double[][] targets) {
      stated.reference = Matrices.flat("reference", targets, plant.states());
      return this;
    }

    /** Sets the diagonal of W. */
    public Builder outputWeights(double... weights) {
      stated.weights.setOutputs(weights);
      return this;
    }

    /** Sets the outputs to track, at all stages. */
    public Builder outputReference(double... target) {
      return outputReference(new double[][] {target});
    }

    /** Sets the outputs to track at each stage. */
    public Builder outputReference(double[][] targets) {
      stated.outputReference = Matrices.flat("outputReference", targets, plant.outputs());
      return this;
    }

    /** Sets the diagonal of R. */
    public Builder inputWeights(double... weights) {
      stated.weights.setInputs(weights);
      return this;
    }

    /** Sets R, which must be symmetric and positive semidefinite. */
    public Builder inputWeights(double[][] weights) {
      stated.weights.setInputs(weights);
      return this;
    }

    /** Sets ū, the input that costs nothing. */
    public Builder inputReference(double... target) {
      stated.inputReference = Matrices.checked("inputReference", target.clone(), plant.inputs());
      return this;
    }

    /** Sets the diagonal of S, which weighs each input's change from one stage to the next. */
    public Builder rateWeights(double... weights) {
      stated.weights.setRates(weights);
      return this;
    }

    /**
     * Sets u_{−1}, from which the first input's change is measured, and which fills the delays.
     * Without it that is zero, unless the rate limits lead from zero to no allowed input. Then the
     * first move is free.
     */
    public Builder previousInput(double... input) {
      stated.previousInput = input.clone();
      return this;
    }

    /** Bounds every input alike. An infinite bound is none. */
    public Builder inputBounds(double lower, double upper) {
      return inputBounds(
          Matrices.filled(plant.inputs(), lower), Matrices.filled(plant.inputs(), upper));
    }

    /** Bounds each input. */
    public Builder inputBounds(double[] lower, double[] upper) {
      return bound(Kind.INPUT, lower, upper);
    }

    /** Bounds each input at each stage. */
    public Builder inputBounds(double[][] lower, double[][] upper) {
      return bound(Kind.INPUT, lower, upper);
    }

    /** Bounds every input's change per stage alike. The range must include 0. */
    public Builder rateBounds(double lower, double upper) {
      return rateBounds(
          Matrices.filled(plant.inputs(), lower), Matrices.filled(plant.inputs(), upper));
    }

    /** Bounds each input's change per stage. Each range must include 0. */
    public Builder rateBounds(double[] lower, double[] upper) {
      return bound(Kind.RATE, lower, upper);
    }

    /** Bounds each input's change at each stage. */
    public Builder rateBounds(double[][] lower, double[][] upper) {
      return bound(Kind.RATE, lower, upper);
    }

    /** Lets the inputs change at this many stages, and holds them from there on. */
    public Builder controlHorizon(int moves) {
      stated.setControlHorizon(moves);
      return this;
    }

    /**
     * Holds the inputs within blocks of these lengths. The last lasts to the end of the horizon.
     */
    public Builder moveBlocks(int... lengths) {
      stated.setBlocks(lengths);
      return this;
    }

    /**
     * Sets the whole periods that each input takes to reach the plant. The states and outputs have
     * no bounds until the first input arrives.
     */
    public Builder inputDelays(int... periods) {
      stated.setDelays(periods);
      return this;
    }

    /** Bounds each state, from x_1 on. */
    public Builder stateBounds(double[] lower, double[] upper) {
      return bound(Kind.STATE, lower, upper);
    }

    /** Bounds each state at each stage; row k is for x_{k+1}. */
    public Builder stateBounds(double[][] lower, double[][] upper) {
      return bound(Kind.STATE, lower, upper);
    }

    /** Lets each state leave its bounds at a cost per unit and stage; infinity keeps them hard. */
    public Builder softStateBounds(double... penalties) {
      stated.setPenalties(Field.STATE_PENALTY, penalties);
      return this;
    }

    /** The same at a cost per squared unit, alone or as well; zero leaves a state as it is. */
    public Builder quadraticStatePenalties(double... weights) {
      stated.setPenalties(ExtraField.STATE_QUADRATIC_PENALTY, weights);
      return this;
    }

    /** Bounds each output. */
    public Builder outputBounds(double[] lower, double[] upper) {
      return bound(Kind.OUTPUT, lower, upper);
    }

    /** Bounds each output at each stage. */
    public Builder outputBounds(double[][] lower, double[][] upper) {
      return bound(Kind.OUTPUT, lower, upper);
    }

    /** Does for the outputs what {@link #softStateBounds} does for the states. */
    public Builder softOutputBounds(double... penalties) {
      stated.setPenalties(ExtraField.OUTPUT_PENALTY, penalties);
      return this;
    }

    /** Does for the outputs what {@link #quadraticStatePenalties} does for the states. */
    public Builder quadraticOutputPenalties(double... weights) {
      stated.setPenalties(ExtraField.OUTPUT_QUADRATIC_PENALTY, weights);
      return this;
    }

    /** Requires {@code normals·x_N ≤ limits}. */
    public Builder terminalSet(double[][] normals, double[] limits) {
      stated.terminalNormals =
          Matrices.checked("terminalSet", normals, normals.length, plant.states()).getData();
      stated.terminalLimits = Matrices.checked("terminalSet", limits.clone(), normals.length);
      return this;
    }

    /** Sets P, which must be symmetric and positive semidefinite. */
    public Builder terminalWeight(double[][] weight) {
      stated.weights.setTerminal(weight);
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
     * Makes P the cost of all later stages under LQR, for the last stage's plant with its delays
     * and with Q, W, R and S. If Q weighs every state and there is no W, S or delay, it is the
     * {@link Plant#lqrWeight} and aims at the states' reference. Otherwise it aims at the steady
     * state that costs least, given all the references and the last stage's disturbance.
     */
    public Builder lqrTerminalWeight() {
      stated.weights.setTerminalByLqr();
      return this;
    }

    /**
     * Sets how {@link LinearController#stepFromOutputs} estimates the state. Without an {@link
     * #initialState}, the plant is taken to be at rest at the first readings.
     */
    public Builder estimator(Estimator settings) {
      stated.estimator = settings;
      return this;
    }

    /**
     * Returns the problem.
     *
     * @throws InvalidProblemException with the field at fault; a setter may throw it too
     */
    public LinearMpc build() {
      return new LinearMpc(stated.formulate());
    }

    private Builder bound(Kind kind, double[] lower, double[] upper) {
      return bound(kind, new double[][] {lower}, new double[][] {upper});
    }

    private Builder bound(Kind kind, double[][] lower, double[][] upper) {
      stated.setBounds(kind, lower, upper);
      return this;
    }
  }
}
