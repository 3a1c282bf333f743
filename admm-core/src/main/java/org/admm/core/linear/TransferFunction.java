package org.admm.core.linear;

import java.util.Arrays;
import org.admm.api.InvalidProblemException;

/**
 * A continuous transfer function, e^(−θs)·numerator(s)/denominator(s). Immutable. {@link
 * Plant#zeroOrderHold(TransferFunction[][], double)} samples a matrix of them.
 */
public final class TransferFunction {
  /** Both divided by the denominator's first coefficient, and of the same length. */
  final double[] numerator;

  final double[] denominator;
  final double deadTime;

  private TransferFunction(double[] numerator, double[] denominator, double deadTime) {
    this.numerator = numerator;
    this.denominator = denominator;
    this.deadTime = deadTime;
  }

  /**
   * Returns the ratio of two polynomials in s, each with its highest power first.
   *
   * @throws InvalidProblemException if the numerator has the higher degree
   */
  public static TransferFunction of(double[] numerator, double[] denominator) {
    Matrices.requireFinite("numerator", "entry ", numerator);
    Matrices.requireFinite("denominator", "entry ", denominator);
    double[] below = Arrays.stream(denominator).dropWhile(value -> value == 0).toArray();
    double[] above = Arrays.stream(numerator).dropWhile(value -> value == 0).toArray();
    if (below.length == 0) {
      throw new InvalidProblemException("denominator", "it is zero");
    }
    if (above.length > below.length) {
      throw new InvalidProblemException(
          "numerator", "its degree is above the denominator's, so a step would give an impulse");
    }
    if (above.length == 0) {
      return new TransferFunction(new double[] {0}, new double[] {1}, 0);
    }
    double[] padded = new double[below.length];
    System.arraycopy(above, 0, padded, below.length - above.length, above.length);
    return new TransferFunction(
        Arrays.stream(padded).map(value -> value / below[0]).toArray(),
        Arrays.stream(below).map(value -> value / below[0]).toArray(),
        0);
  }

  /** Returns gain·e^(−deadTime·s)/(timeConstant·s + 1). */
  public static TransferFunction firstOrder(double gain, double timeConstant, double deadTime) {
    return of(new double[] {gain}, new double[] {timeConstant, 1}).withDeadTime(deadTime);
  }

  /** Returns that of an input which does not move an output. */
  public static TransferFunction zero() {
    return of(new double[0], new double[] {1});
  }

  /** Returns this function with a dead time, which need not be a whole number of periods. */
  public TransferFunction withDeadTime(double time) {
    if (!(time >= 0 && Double.isFinite(time))) {
      throw new InvalidProblemException(
          "deadTime", "it is " + time + "; it must be finite and not negative");
    }
    boolean isZero = Arrays.stream(numerator).allMatch(value -> value == 0);
    return new TransferFunction(numerator, denominator, isZero ? 0 : time);
  }

  int order() {
    return denominator.length - 1;
  }
}
