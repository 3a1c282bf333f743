package org.admm.linalg.internal.riccati;

import java.util.Arrays;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The recursion for two states, written out, since loops this short cost more than their bodies.
 * Each input in turn takes {@code P·b·bᵀ·P / pivot} from P, and then A carries P a stage back.
 */
final class TwoStateRiccati implements Recursion {
  /** What an input keeps: its column of B times its slope, its gain, and its inverse pivot. */
  private static final int PER_INPUT = 5;

  /** The upper triangle of P. */
  private static final int TRIANGLE = 3;

  private final int m;
  private final double[] costToGo;
  private final double[] linearCostToGo;
  private final double[] inputs;
  private double[] a = {};
  private double[] b = {};
  private double @Nullable [] defect;
  private int stages;
  private int strideA;
  private int strideB;

  TwoStateRiccati(int capacity, int inputs) {

    m = inputs;
    costToGo = new double[capacity * TRIANGLE];
    linearCostToGo = new double[capacity * 2];
    this.inputs = new double[capacity * m * PER_INPUT];
  }

  @Override
  public void setDynamics(int stages, double[] a, int strideA, double[] b, int strideB) {
    this.stages = stages;
    this.b = b;
    this.strideB = strideB;
    this.a = a;
    this.strideA = strideA;
  }

  @Override
  public void factor(double[] curvature, double[] slope, @Nullable DenseWeights dense) {
    Arrays.fill(costToGo, (stages - 1) * TRIANGLE, stages * TRIANGLE, 0);
    for (int k = stages - 1; k >= 0; k--) {
      if (dense != null && dense.hasStates[k]) {
        dense.addUpperTriangle(k, 2, costToGo, k * TRIANGLE);
      }
      factorStage(k, curvature, slope);
    }
  }

  private void factorStage(int k, double[] curvature, double[] slope) {
    int at = k * TRIANGLE;
    int own = stages * m + k * 2;
    costToGo[at] += curvature[own];
    costToGo[at + 2] += curvature[own + 1];
    double p00 = costToGo[at], p01 = costToGo[at + 1], p11 = costToGo[at + 2];
    double whole0 = p00, whole1 = p11;
    for (int j = 0; j < m; j++) {
      int e = k * m + j;
      int column = k * strideB + j;
      double b0 = slope[e] * b[column];
      double b1 = slope[e] * b[column + m];
      double h0 = p00 * b0 + p01 * b1;
      double h1 = p01 * b0 + p11 * b1;
      double pivot = h0 * b0 + h1 * b1;
      double least = LEAST_PIVOT * (whole0 * b0 * b0 + whole1 * b1 * b1);
      double inverse = 1 / ((pivot > least ? pivot : least) + curvature[e]);
      double g0 = inverse * h0, g1 = inverse * h1;
      int to = e * PER_INPUT;
      inputs[to + 4] = inverse;
      inputs[to] = b0;
      inputs[to + 1] = b1;
      inputs[to + 2] = g0;
      inputs[to + 3] = g1;
      p00 -= g0 * h0;
      p01 -= g0 * h1;
      p11 -= g1 * h1;
    }
    if (k == 0) {
      return;
    }
    // AᵀPA, a column at a time.
    int matrix = k * strideA;
    int before = at - TRIANGLE;
    double a00 = a[matrix], a01 = a[matrix + 1];
    double a10 = a[matrix + 2], a11 = a[matrix + 3];
    double w0 = p00 * a00 + p01 * a10;
    double w1 = p01 * a00 + p11 * a10;
    costToGo[before] = Vectors.atLeast(a00 * w0 + a10 * w1, 0);
    w0 = p00 * a01 + p01 * a11;
    w1 = p01 * a01 + p11 * a11;
    costToGo[before + 1] = a00 * w0 + a10 * w1;
    costToGo[before + 2] = Vectors.atLeast(a01 * w0 + a11 * w1, 0);
  }

  @Override
  public void setDefect(double @Nullable [] defect) {
    this.defect = defect;
  }

  @Override
  public void solve(double[] gradient, double[] step) {
    sweepBack(gradient, step);
    sweepForward(step);
  }

  /** Leaves each input's feedforward in its step. */
  private void sweepBack(double[] gradient, double[] step) {
    double[] missed = defect;
    double s0 = 0, s1 = 0;
    for (int k = stages - 1; k >= 0; k--) {
      int own = stages * m + k * 2;
      s0 += gradient[own];
      s1 += gradient[own + 1];
      linearCostToGo[2 * k] = s0;
      linearCostToGo[2 * k + 1] = s1;
      if (missed != null) {
        int at = k * TRIANGLE;
        double d0 = missed[k * 2], d1 = missed[k * 2 + 1];
        double p00 = costToGo[at], p01 = costToGo[at + 1], p11 = costToGo[at + 2];
        s0 -= p00 * d0 + p01 * d1;
        s1 -= p01 * d0 + p11 * d1;
      }
      for (int e = k * m, end = e + m; e < end; e++) {
        int at = e * PER_INPUT;
        double pull = gradient[e] + (inputs[at] * s0 + inputs[at + 1] * s1);
        step[e] = -inputs[at + 4] * pull;
        s0 -= inputs[at + 2] * pull;
        s1 -= inputs[at + 3] * pull;
      }
      int matrix = k * strideA;
      double t0 = a[matrix] * s0 + a[matrix + 2] * s1;
      double t1 = a[matrix + 1] * s0 + a[matrix + 3] * s1;
      s0 = t0;
      s1 = t1;
    }
  }

  private void sweepForward(double[] step) {
    double[] missed = defect;
    double x0 = 0, x1 = 0;
    for (int k = 0; k < stages; k++) {
      int matrix = k * strideA;
      double z0 = a[matrix] * x0 + a[matrix + 1] * x1;
      double z1 = a[matrix + 2] * x0 + a[matrix + 3] * x1;
      for (int first = k * m, e = first + m - 1; e >= first; e--) {
        int at = e * PER_INPUT;
        double move = step[e] - (inputs[at + 2] * z0 + inputs[at + 3] * z1);
        step[e] = move;
        z0 += inputs[at] * move;
        z1 += inputs[at + 1] * move;
      }
      if (missed != null) {
        z0 -= missed[k * 2];
        z1 -= missed[k * 2 + 1];
      }
      int own = stages * m + k * 2;
      x0 = z0;
      x1 = z1;
      step[own] = z0;
      step[own + 1] = z1;
    }
  }

  @Override
  public void costates(double[] step, double[] costates) {
    for (int k = 0; k < stages; k++) {
      int at = k * TRIANGLE;
      int own = stages * m + k * 2;
      double x0 = step[own], x1 = step[own + 1];
      double p00 = costToGo[at], p01 = costToGo[at + 1], p11 = costToGo[at + 2];
      costates[k * 2] = -linearCostToGo[2 * k] - (p00 * x0 + p01 * x1);
      costates[k * 2 + 1] = -linearCostToGo[2 * k + 1] - (p01 * x0 + p11 * x1);
    }
  }
}
