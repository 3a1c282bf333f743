package org.admm.core.linear;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.admm.core.internal.system.Dense;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The cost that takes the place of Q at x_N. Immutable.
 *
 * <p>With rate weights, the cost of the later stages depends on the last input too, and is a weight
 * on z = (x_N, u_{N−1}). That is stated as a matrix on x_N, and one squared <i>term</i> in z for
 * each input, which is an output that is weighted at the last stage alone.
 */
final class TerminalCost {
  /** Where a terminal cost is least, for the references of the last stage. One thread's own. */
  static final class Aim {
    // The caller writes the first entries of these; the rest stay zero.
    final double[] states;
    final double[] inputs;
    final double[] outputs;
    final double[] constant;

    /** The z that costs least. */
    final double[] target;

    Aim(int allStates, int inputs, int outputs) {
      states = new double[allStates + inputs];
      this.inputs = new double[inputs];
      this.outputs = new double[outputs + inputs];
      constant = new double[states.length];
      target = new double[states.length];
    }
  }

  /** On z, or on some first states alone. */
  final SumOfSquares weight;

  /** The entries of z that are states. */
  final int states;

  /** Null if it aims at the states' reference. */
  private final @Nullable LqrTail tail;

  /** Takes a weight on the states around their reference. */
  TerminalCost(SumOfSquares weight) {
    this(weight, weight.weights.length, null);
  }

  private TerminalCost(SumOfSquares weight, int states, @Nullable LqrTail tail) {
    this.weight = weight;
    this.states = states;
    this.tail = tail;
  }

  /**
   * Returns the cost of all later stages under LQR.
   *
   * @param q on the plant's first states; those of its delays have no weight
   * @param direct whether an output is y_k, which the last stage has not charged for at x_N
   */
  static TerminalCost byLqr(
      Plant plant, RealMatrix q, RealMatrix r, double[] w, IntPredicate direct, double[] s) {
    int n = plant.states();
    int own = q.getRowDimension();
    double[] ofStates = new SumOfSquares("stateWeights", q.getData(), own).weights;
    boolean hasRates = isAnyPositive(s);
    if (!hasRates
        && !isAnyPositive(w)
        && own == n
        && Arrays.stream(ofStates).allMatch(v -> v > 0)) {
      return new TerminalCost(
          new SumOfSquares("terminalWeight", plant.lqrWeight(q.getData(), r.getData()), n));
    }
    Plant whole = hasRates ? withRatesAsOutputs(plant) : plant;
    double[] weights = Arrays.copyOf(w, whole.outputs());
    System.arraycopy(s, 0, weights, w.length, weights.length - w.length);
    RealMatrix padded =
        Dense.matrix(
            whole.states(), whole.states(), (i, l) -> i < own && l < own ? q.getEntry(i, l) : 0);
    var tail = new LqrTail(whole, padded, r, weights, i -> i >= w.length || direct.test(i), n);
    return new TerminalCost(tail.weight, n, tail);
  }

  /** Returns the part that depends on x_N alone. */
  RealMatrix ofStates() {
    if (!hasTerms()) {
      return weight.matrix;
    }
    RealMatrix root =
        Dense.matrix(
            states,
            states,
            (i, l) -> Math.sqrt(weight.weights[i]) * weight.combination.getEntry(i, l));
    return root.transpose().multiply(root);
  }

  double weightOfTerm(int input) {
    return hasTerms() ? weight.weights[states + input] : 0;
  }

  /** Returns the coefficient of an entry of z in an input's term. */
  double coefficient(int input, int entry) {
    return weightOfTerm(input) > 0 ? weight.combination.getEntry(states + input, entry) : 0;
  }

  /** Writes the target, from the references. */
  void aim(Aim aim) {
    if (hasTerms()) {
      System.arraycopy(aim.inputs, 0, aim.states, states, aim.inputs.length);
    }
    System.arraycopy(aim.states, 0, aim.target, 0, aim.target.length);
    if (tail != null) {
      tail.moveTarget(aim.states, aim.inputs, aim.outputs, aim.constant, aim.target);
    }
  }

  /** Returns the value of an input's term at the target. */
  double targetOfTerm(int input, Aim aim) {
    double sum = 0;
    for (int entry = 0; entry < aim.target.length; entry++) {
      sum += coefficient(input, entry) * aim.target[entry];
    }
    return sum;
  }

  private boolean hasTerms() {
    return weight.weights.length > states;
  }

  /** Adds a state that holds each last input, and an output that is its change. */
  private static Plant withRatesAsOutputs(Plant plant) {
    int n = plant.states();
    int m = plant.inputs();
    int p = plant.outputs();
    return Plant.discrete(
            Dense.matrix(n + m, n + m, (i, l) -> i < n && l < n ? plant.a.getEntry(i, l) : 0),
            Dense.matrix(n + m, m, (i, j) -> i < n ? plant.b.getEntry(i, j) : i - n == j ? 1 : 0))
        .withOutputs(
            Dense.matrix(
                    p + m,
                    n + m,
                    (i, l) -> i < p ? (l < n ? plant.c[i][l] : 0) : l - n == i - p ? -1 : 0)
                .getData(),
            Dense.matrix(p + m, m, (i, j) -> i < p ? plant.d[i][j] : i - p == j ? 1 : 0).getData());
  }

  private static boolean isAnyPositive(double[] weights) {
    return Arrays.stream(weights).anyMatch(weight -> weight > 0);
  }
}
