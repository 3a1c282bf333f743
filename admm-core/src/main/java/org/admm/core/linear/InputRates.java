package org.admm.core.linear;

import java.util.stream.IntStream;
import org.admm.api.InvalidProblemException;

/** The limits and weights on each input's change from one stage to the next, checked. */
final class InputRates {
  final double[] lower;
  final double[] upper;
  final double[] weights;

  InputRates(int inputs, double[] lower, double[] upper, double[] weights) {
    Matrices.requireCount("rateBounds.lower", "entries", inputs, lower.length);
    Matrices.requireCount("rateBounds.upper", "entries", inputs, upper.length);
    for (int j = 0; j < inputs; j++) {
      if (!(lower[j] <= 0 && upper[j] >= 0)) {
        throw new InvalidProblemException(
            "rateBounds",
            "entry " + j + " is from " + lower[j] + " to " + upper[j] + "; it must include 0");
      }
    }
    this.lower = lower;
    this.upper = upper;
    this.weights = weights;
  }

  /** Returns the inputs whose rate has a limit or a weight. */
  int[] ratedInputs() {
    return IntStream.range(0, weights.length)
        .filter(j -> weights[j] > 0 || Double.isFinite(lower[j]) || Double.isFinite(upper[j]))
        .toArray();
  }
}
