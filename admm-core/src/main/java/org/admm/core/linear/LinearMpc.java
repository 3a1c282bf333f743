package org.admm.core.linear;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.InvalidProblemException;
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
 * minimise   Σ ‖x_{k+1} − r_{k+1}‖²_Q + ‖u_k − ū‖²_R + ‖u_k − u_{k−1}‖²_S
 * subject to x_{k+1} = A x_k + B u_k + c,   bounds on x_{k+1}, u_k and u_k − u_{k−1}
 * </pre>
 *
 * <p>Q, R and S are diagonal, and there is no factor ½. A dense terminal weight P takes the place
 * of Q for the last state.
 */
public final class LinearMpc {
  private final Lifting lifting;
  private final double[] previousInput;
  private final ControlProblem problem;

  private LinearMpc(Lifting lifting, double[] previousInput, double[] reference) {
    lifting.checkPreviousInput(previousInput);
    lifting.checkRows("reference", reference);
    this.lifting = lifting;
    this.previousInput = previousInput;
    problem = lifting.problem(previousInput, reference);
  }

  /** Starts a problem for this plant, with this many stages. */
  public static Builder of(Plant plant, int horizon) {
    return new Builder(plant, horizon);
  }

  /** Solves with the default settings and parts. */
  public Solution solve() {
    return solve(Admm.builder().build());
  }

  /** Solves with the given settings and parts, which see the {@link #lifted} problem. */
  public Solution solve(Admm admm) {
    return new LoweredSolution(lifting, admm.solverFor(problem).solve());
  }

  /** Returns a controller with the default settings and parts. */
  public LinearController controller() {
    return controller(Admm.builder().build());
  }

  /** Returns a controller with the given settings and parts. */
  public LinearController controller(Admm admm) {
    return new LinearController(lifting, admm.recedingController(problem), previousInput);
  }

  /**
   * Returns the plain problem that is solved, with the same optimal cost. Each input with a rate
   * limit or weight is an extra state, after the plant's, and the input in its place is its change.
   * A terminal weight is one extra stage.
   */
  public ControlProblem lifted() {
    return problem;
  }

  /**
   * Collects a problem. Whatever is not given is zero, or has no bound. Arrays are copied, and hold
   * one number for each state or input.
   */
  public static final class Builder {
    private final Plant plant;
    private final ControlProblem.Builder stated;
    private double[] stateWeights;
    private double[] reference;
    private double[] inputWeights;
    private double[] inputReference;
    private double[] rateWeights;
    private double[] rateLower;
    private double[] rateUpper;
    private double[] previousInput;
    private @Nullable SumOfSquares terminal;
    private boolean terminalByLqr;

    private Builder(Plant plant, int horizon) {
      this.plant = plant;
      stateWeights = new double[plant.states()];
      reference = new double[plant.states()];
      inputWeights = new double[plant.inputs()];
      inputReference = new double[plant.inputs()];
      rateWeights = new double[plant.inputs()];
      rateLower = Lifting.filled(plant.inputs(), Double.NEGATIVE_INFINITY);
      rateUpper = Lifting.filled(plant.inputs(), Double.POSITIVE_INFINITY);
      previousInput = new double[plant.inputs()];
      stated =
          ControlProblem.horizon(horizon)
              .dynamics(plant.a(), plant.b())
              .initialState(new double[plant.states()]);
    }

    /** Sets x_0. A controller takes it from each measurement instead. */
    public Builder initialState(double... state) {
      stated.initialState(Matrices.checked("x0", state, plant.states()));
      return this;
    }

    /** Sets c, for all stages. */
    public Builder disturbance(double... c) {
      stated.disturbance(c);
      return this;
    }

    /** Sets the diagonal of Q. */
    public Builder stateWeights(double... weights) {
      stateWeights = weights("stateWeights", weights, plant.states());
      return this;
    }

    /** Sets the state to track, at all stages. */
    public Builder reference(double... target) {
      return reference(new double[][] {target});
    }

    /** Sets the state to track at each stage; row k is for x_{k+1}. */
    public Builder reference(double[][] targets) {
      Matrices.checked("reference", targets, targets.length, plant.states());
      reference = Arrays.stream(targets).flatMapToDouble(Arrays::stream).toArray();
      return this;
    }

    /** Sets the diagonal of R. */
    public Builder inputWeights(double... weights) {
      inputWeights = weights("inputWeights", weights, plant.inputs());
      return this;
    }

    /** Sets ū, the input that costs nothing. */
    public Builder inputReference(double... target) {
      inputReference = Matrices.checked("inputReference", target.clone(), plant.inputs());
      return this;
    }

    /** Sets the diagonal of S, which weighs each input's change from one stage to the next. */
    public Builder rateWeights(double... weights) {
      rateWeights = weights("rateWeights", weights, plant.inputs());
      return this;
    }

    /** Sets u_{−1}, from which the first input's change is measured. */
    public Builder previousInput(double... input) {
      previousInput = input.clone();
      return this;
    }

    /** Bounds every input alike. An infinite bound is none. */
    public Builder inputBounds(double lower, double upper) {
      stated.inputBounds(lower, upper);
      return this;
    }

    /** Bounds each input. */
    public Builder inputBounds(double[] lower, double[] upper) {
      stated.inputBounds(lower, upper);
      return this;
    }

    /** Bounds every input's change per stage alike. The range must include 0. */
    public Builder rateBounds(double lower, double upper) {
      return rateBounds(
          Lifting.filled(plant.inputs(), lower), Lifting.filled(plant.inputs(), upper));
    }

    /** Bounds each input's change per stage. Each range must include 0. */
    public Builder rateBounds(double[] lower, double[] upper) {
      rateLower = lower.clone();
      rateUpper = upper.clone();
      return this;
    }

    /** Bounds each state, from x_1 on. */
    public Builder stateBounds(double[] lower, double[] upper) {
      stated.stateBounds(lower, upper);
      return this;
    }

    /** Lets each state leave its bounds at a cost per unit and stage; infinity keeps them hard. */
    public Builder softStateBounds(double... penalties) {
      stated.softStateBounds(penalties);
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

    /** Makes P the {@link Plant#lqrWeight} for Q and R. It takes no account of S. */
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
      if (terminalByLqr) {
        double[][] weight = plant.lqrWeight(diagonal(stateWeights), diagonal(inputWeights));
        terminal = new SumOfSquares("terminalWeight", weight, plant.states());
      }
      var rates = new InputRates(plant.inputs(), rateLower, rateUpper, rateWeights);
      var lifting =
          new Lifting(stated.build(), rates, stateWeights, inputWeights, inputReference, terminal);
      return new LinearMpc(lifting, previousInput, reference);
    }

    private static double[] weights(String field, double[] given, int count) {
      double[] weights = Matrices.checked(field, given.clone(), count);
      for (int i = 0; i < count; i++) {
        if (weights[i] < 0) {
          throw new InvalidProblemException(
              field, "entry " + i + " is " + weights[i] + "; it must not be negative");
        }
      }
      return weights;
    }

    private static double[][] diagonal(double[] entries) {
      return MatrixUtils.createRealDiagonalMatrix(entries).getData();
    }
  }
}
