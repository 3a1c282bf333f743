package org.admm.core.linear;

import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.linalg.internal.Vectors;

/**
 * The limits on each input's change from one stage to the next, and the stages at which it may
 * change.
 */
final class InputRates {
  private final double[] lower;
  private final double[] upper;
  private final int[] blocks;

  /**
   * The inputs are held within each block, and the last block lasts to the end. With none, they
   * never are.
   */
  InputRates(int inputs, double[] lower, double[] upper, int[] blocks) {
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
    this.blocks = blocks;
  }

  void write(int stages, Formulation.Sink sink) {
    sink.set(ExtraField.RATE_LOWER, byStage(lower, stages));
    sink.set(ExtraField.RATE_UPPER, byStage(upper, stages));
  }

  /** Throws if the first input could not be within both its bounds and its rate limits. */
  void requireReachable(ControlProblem problem, double[] previousInput) {
    for (int j = 0; j < lower.length; j++) {
      double change =
          Vectors.clip(
                  previousInput[j],
                  problem.value(Field.INPUT_LOWER, 0, j),
                  problem.value(Field.INPUT_UPPER, 0, j))
              - previousInput[j];
      if (change < lower[j] || change > upper[j]) {
        throw new InvalidProblemException(
            "previousInput",
            "entry "
                + j
                + " is "
                + previousInput[j]
                + ", too far from its bounds for the rate limit");
      }
    }
  }

  private double[] byStage(double[] limits, int stages) {
    if (blocks.length == 0) {
      return limits;
    }
    double[] byStage = new double[stages * limits.length];
    long k = 0;
    for (int block = 0; block < blocks.length && k < stages; k += blocks[block++]) {
      System.arraycopy(limits, 0, byStage, (int) k * limits.length, limits.length);
    }
    return byStage;
  }
}
