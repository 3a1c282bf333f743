package org.admm.api;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The result of a solve. Check {@link #status} before using the plan. Only this library implements
 * the interface, and it may gain methods.
 */
public interface Solution {
  /** Returns how the solve ended. */
  Status status();

  /**
   * Returns a sentence, for a person, on why the solve ended, with its figures. It tells a spent
   * budget from a stall, and says if a proof rests on samples. Its wording may change.
   */
  default String reason() {
    return status().toString();
  }

  /** Returns the cost of the returned inputs and states, with the penalties of soft bounds. */
  double objective();

  /** Returns a cost that no feasible plan can beat, or negative infinity if none is known. */
  double lowerBound();

  /** Returns how far the objective can be above the optimum; infinite without a lower bound. */
  default double gap() {
    return objective() - lowerBound();
  }

  /**
   * Returns the largest error in a step of the dynamics, or breach of an output's bounds, a rate's
   * or a set, relative to that variable's size.
   */
  double violation();

  /** Returns the passes over the horizon: ADMM iterations and the steps of the finishers. */
  int iterations();

  /** Returns the time that the solve took. */
  double seconds();

  /** Returns the passes of each method that ran, in order. It always has {@code admm}. */
  default Map<String, Integer> passes() {
    return Map.of("admm", iterations());
  }

  /**
   * Returns the method that produced this plan, as {@link #passes} names it. It is empty if the
   * plan is a cold solve's starting point. With modes, other methods may have chosen the schedule.
   */
  default String method() {
    return "";
  }

  /** Returns where an infeasible problem first fails, if that is at the bound of a state. */
  Optional<Infeasibility> infeasibility();

  /** Returns where an infeasible problem first fails, at a constraint of any kind. */
  default Optional<Conflict> conflict() {
    return infeasibility().map(at -> new Conflict(Conflict.Kind.STATE, at.stage(), at.state()));
  }

  /** Returns the number of stages. */
  int stages();

  /** Returns the number of inputs of a stage. */
  int inputCount();

  /** Returns the number of states of a stage. */
  int stateCount();

  /** Returns an entry of x_0: the one that was given, or the solver's choice if it is free. */
  default double initialState(int entry) {
    throw new UnsupportedOperationException("this solution does not keep its x_0");
  }

  /** Returns a copy of x_0. */
  default double[] initialState() {
    return IntStream.range(0, stateCount()).mapToDouble(this::initialState).toArray();
  }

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

  /** Returns the number of outputs of a stage. */
  default int outputCount() {
    return 0;
  }

  /** Returns an entry of y_stage. */
  default double output(int stage, int entry) {
    throw new IndexOutOfBoundsException("there are no outputs");
  }

  /** Returns the same as {@link #inputMultiplier} for the bounds of y_stage. */
  default double outputMultiplier(int stage, int entry) {
    throw new IndexOutOfBoundsException("there are no outputs");
  }

  /** Returns the mode of an input at a stage; 0 for an input that has no {@link Modes}. */
  default int mode(int stage, int input) {
    return 0;
  }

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
