package org.admm.phev.vehicle;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Fits quadratics to efficiency tables, by least squares with no negative coefficient. */
final class PowerFits {
  /** Below this percentage of full power, relative errors say nothing about the energy used. */
  private static final int FIRST_PERCENT = 2;

  private static final int PERCENTS = 101 - FIRST_PERCENT;
  private static final int MOTOR_SAMPLES = 50;

  private PowerFits() {}

  /** Minimises the relative error, so that low power, where an engine mostly runs, counts. */
  static PowerFit fuel(Vehicle.Engine engine) {
    double[] out = new double[PERCENTS];
    double[] in = new double[PERCENTS];
    double[][] terms = new double[PERCENTS][];
    for (int i = 0; i < PERCENTS; i++) {
      double fraction = (FIRST_PERCENT + i) / 100.0;
      out[i] = fraction * engine.maxKw();
      in[i] = out[i] / engine.efficiency().at(fraction);
      terms[i] = new double[] {out[i] * out[i] / in[i], out[i] / in[i], 1 / in[i]};
    }
    double[] ones = new double[PERCENTS];
    Arrays.fill(ones, 1);
    double[] alpha = nonNegativeLeastSquares(terms, ones);
    return judged(alpha[0], alpha[1], alpha[2], out, in);
  }

  /**
   * Fits the loss, the same in both directions, so that no round trip can gain energy. The samples
   * crowd towards low power, as driving does.
   */
  static PowerFit battery(Vehicle.Motor motor, Vehicle.Battery battery) {
    double[][] terms = new double[MOTOR_SAMPLES][];
    double[] losses = new double[MOTOR_SAMPLES];
    for (int i = 0; i < MOTOR_SAMPLES; i++) {
      double root = (i + 0.5) / MOTOR_SAMPLES;
      double kw = root * root * motor.maxKw();
      terms[i] = new double[] {kw * kw, 1};
      losses[i] = (drawn(motor, battery, kw) + drawn(motor, battery, -kw)) / 2;
    }
    double[] beta = nonNegativeLeastSquares(terms, losses);
    double[] out = new double[2 * PERCENTS];
    double[] in = new double[2 * PERCENTS];
    for (int i = 0; i < out.length; i++) {
      out[i] = (i < PERCENTS ? 1 : -1) * ((FIRST_PERCENT + i % PERCENTS) / 100.0) * motor.maxKw();
      in[i] = drawn(motor, battery, out[i]);
    }
    return judged(beta[0], 1, beta[1], out, in);
  }

  private static double drawn(Vehicle.Motor motor, Vehicle.Battery battery, double kw) {
    double oneWay =
        motor.efficiency().at(Math.abs(kw) / motor.maxKw())
            * Math.sqrt(battery.roundTripEfficiency());
    return kw > 0 ? kw / oneWay : kw * oneWay;
  }

  private static PowerFit judged(
      double quadratic, double linear, double constant, double[] out, double[] in) {
    double squares = 0;
    double worst = 0;
    for (int i = 0; i < out.length; i++) {
      double error = Math.abs(((quadratic * out[i] + linear) * out[i] + constant) / in[i] - 1);
      squares += error * error;
      worst = Math.max(worst, error);
    }
    return new PowerFit(quadratic, linear, constant, Math.sqrt(squares / out.length), worst);
  }

  /** With at most three terms, trying each subset of them is exact. */
  private static double[] nonNegativeLeastSquares(double[][] terms, double[] values) {
    int count = terms[0].length;
    RealVector wanted = new ArrayRealVector(values);
    double[] best = new double[count];
    double leastResidual = wanted.getNorm();
    int all = (1 << count) - 1;
    for (int subset = all; subset > 0; subset--) {
      int[] columns = members(subset);
      RealMatrix matrix = new Array2DRowRealMatrix(values.length, columns.length);
      for (int row = 0; row < values.length; row++) {
        for (int j = 0; j < columns.length; j++) {
          matrix.setEntry(row, j, terms[row][columns[j]]);
        }
      }
      RealVector solution = new QRDecomposition(matrix).getSolver().solve(wanted);
      double residual = matrix.operate(solution).getDistance(wanted);
      if (solution.getMinValue() >= 0 && residual < leastResidual) {
        leastResidual = residual;
        Arrays.fill(best, 0);
        for (int j = 0; j < columns.length; j++) {
          best[columns[j]] = solution.getEntry(j);
        }
        if (subset == all) {
          break;
        }
      }
    }
    return best;
  }

  private static int[] members(int subset) {
    int[] members = new int[Integer.bitCount(subset)];
    for (int j = 0, rest = subset; rest != 0; rest &= rest - 1) {
      members[j++] = Integer.numberOfTrailingZeros(rest);
    }
    return members;
  }
}
