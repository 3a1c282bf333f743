package org.admm.api;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The result of a solve. Check {@link #status} before using the plan. Only this library implements
 * the interface, and it may gain methods.
 */
public interface Solution {
  /** Returns how the solve ended. */
  Status status();

  /** Returns the cost of the returned inputs and states, with the penalties of soft bounds. */
  double objective();

  /** Returns a cost that no feasible plan can beat, or negative infinity if none is known. */
  double lowerBound();

  /** Returns how far the objective can be above the optimum; infinite without a lower bound. */
  default double gap() {
    return objective() - lowerBound();
  }

  /** Returns the largest error in one step of the dynamics, relative to that state's size. */
  double violation();

  /** Returns the passes over the horizon: ADMM iterations and the steps of the finishers. */
  int iterations();

  /** Returns the time that the solve took. */
  double seconds();

  /** Returns where an infeasible problem first fails. */
  Optional<Infeasibility> infeasibility();

  /** Returns the number of stages. */
  int stages();

  /** Returns the number of inputs of a stage. */
  int inputCount();

  /** Returns the number of states of a stage. */
  int stateCount();

  /** Returns an entry of u_stage. */
  double input(int stage, int entry);

  /** Returns an entry of x_{stage+1}. */
  double state(int stage, int entry);

  /** Returns the price of a state: the cost saved per unit added to that entry of x_{stage+1}. */
  double costate(int stage, int entry);

  /**
   * Returns the cost saved per unit by which the input's active bound is raised: positive at an
   * upper bound, negative at a lower one, and zero, to the tolerance, between them.
   */
  double inputMultiplier(int stage, int entry);

  /** Returns the same as {@link #inputMultiplier} for the bounds of x_{stage+1}. */
  double stateMultiplier(int stage, int entry);

  /** Returns a copy of u_stage. */
  default double[] input(int stage) {
    return IntStream.range(0, inputCount()).mapToDouble(j -> input(stage, j)).toArray();
  }

  /** Returns a copy of x_{stage+1}. */
  default double[] state(int stage) {
    return IntStream.range(0, stateCount()).mapToDouble(i -> state(stage, i)).toArray();
  }

  /** Returns a copy of u_0 … u_{N−1}. */
  default double[][] inputs() {
    return IntStream.range(0, stages()).mapToObj(this::input).toArray(double[][]::new);
  }

  /** Returns a copy of x_1 … x_N. */
  default double[][] states() {
    return IntStream.range(0, stages()).mapToObj(this::state).toArray(double[][]::new);
  }
}
