package org.admm.linalg.internal.riccati;

import java.util.Arrays;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** As {@link TwoStateRiccati}, for four states, or for three and one that stays zero. */
final class FourStateRiccati implements Recursion {
  /** What an input keeps: its column of B times its slope, its gain, and its inverse pivot. */
  private static final int PER_INPUT = 9;

  /** The upper triangle of P. */
  private static final int TRIANGLE = 10;

  private final int capacity;
  private final int n;
  private final int m;
  private final double[] costToGo;
  private final double[] linearCostToGo;
  private final double[] inputs;
  private double[] a = new double[16];
  private double[] b = {};
  private double @Nullable [] defect;
  private int stages;
  private int strideA;
  private int strideB;

  FourStateRiccati(int capacity, int states, int inputs) {
    this.capacity = capacity;
    n = states;
    m = inputs;
    costToGo = new double[capacity * TRIANGLE];
    linearCostToGo = new double[capacity * 4];
    this.inputs = new double[capacity * m * PER_INPUT];
  }

  @Override
  public void setDynamics(int stages, double[] a, int strideA, double[] b, int strideB) {
    this.stages = stages;
    this.b = b;
    this.strideB = strideB;
    this.strideA = strideA == 0 ? 0 : 16;
    if (this.a.length < capacity * this.strideA) {
      this.a = new double[capacity * this.strideA];
    }
    for (int k = strideA == 0 ? 0 : stages - 1; k >= 0; k--) {
      for (int i = 0; i < n; i++) {
        System.arraycopy(a, k * strideA + i * n, this.a, 16 * k + 4 * i, n);
      }
    }
  }

  @Override
  public void factor(double[] curvature, double[] slope, @Nullable DenseWeights dense) {
    Arrays.fill(costToGo, (stages - 1) * TRIANGLE, stages * TRIANGLE, 0);
    for (int k = stages - 1; k >= 0; k--) {
      if (dense != null && dense.hasStates[k]) {
        dense.addUpperTriangle(k, 4, costToGo, k * TRIANGLE);
      }
      factorStage(k, curvature, slope);
    }
  }

  private void factorStage(int k, double[] curvature, double[] slope) {
    boolean full = n == 4;
    int at = k * TRIANGLE;
    int own = stages * m + k * n;
    costToGo[at] += curvature[own];
    costToGo[at + 4] += curvature[own + 1];
    costToGo[at + 7] += curvature[own + 2];
    if (full) {
      costToGo[at + 9] += curvature[own + 3];
    }
    double p00 = costToGo[at],
        p01 = costToGo[at + 1],
        p02 = costToGo[at + 2],
        p03 = costToGo[at + 3],
        p11 = costToGo[at + 4],
        p12 = costToGo[at + 5],
        p13 = costToGo[at + 6],
        p22 = costToGo[at + 7],
        p23 = costToGo[at + 8],
        p33 = costToGo[at + 9];
    double whole0 = p00, whole1 = p11, whole2 = p22, whole3 = p33;
    for (int j = 0; j < m; j++) {
      int e = k * m + j;
      int column = k * strideB + j;
      double b0 = slope[e] * b[column];
      double b1 = slope[e] * b[column + m];
      double b2 = slope[e] * b[column + 2 * m];
      double b3 = full ? slope[e] * b[column + 3 * m] : 0;
      double h0 = (p00 * b0 + p01 * b1) + (p02 * b2 + p03 * b3);
      double h1 = (p01 * b0 + p11 * b1) + (p12 * b2 + p13 * b3);
      double h2 = (p02 * b0 + p12 * b1) + (p22 * b2 + p23 * b3);
      double h3 = (p03 * b0 + p13 * b1) + (p23 * b2 + p33 * b3);
      double pivot = (h0 * b0 + h1 * b1) + (h2 * b2 + h3 * b3);
      double least =
          LEAST_PIVOT
              * ((whole0 * b0 * b0 + whole1 * b1 * b1) + (whole2 * b2 * b2 + whole3 * b3 * b3));
      double inverse = 1 / ((pivot > least ? pivot : least) + curvature[e]);
      double g0 = inverse * h0, g1 = inverse * h1, g2 = inverse * h2, g3 = inverse * h3;
      int to = e * PER_INPUT;
      inputs[to + 8] = inverse;
      inputs[to] = b0;
      inputs[to + 1] = b1;
      inputs[to + 2] = b2;
      inputs[to + 3] = b3;
      inputs[to + 4] = g0;
      inputs[to + 5] = g1;
      inputs[to + 6] = g2;
      inputs[to + 7] = g3;
      p00 -= g0 * h0;
      p01 -= g0 * h1;
      p02 -= g0 * h2;
      p03 -= g0 * h3;
      p11 -= g1 * h1;
      p12 -= g1 * h2;
      p13 -= g1 * h3;
      p22 -= g2 * h2;
      p23 -= g2 * h3;
      p33 -= g3 * h3;
    }
    if (k == 0) {
      return;
    }
    // AᵀPA, a column at a time.
    int matrix = k * strideA;
    int before = at - TRIANGLE;
    double a00 = a[matrix], a01 = a[matrix + 1], a02 = a[matrix + 2], a03 = a[matrix + 3];
    double a10 = a[matrix + 4], a11 = a[matrix + 5], a12 = a[matrix + 6], a13 = a[matrix + 7];
    double a20 = a[matrix + 8], a21 = a[matrix + 9], a22 = a[matrix + 10], a23 = a[matrix + 11];
    double a30 = a[matrix + 12], a31 = a[matrix + 13], a32 = a[matrix + 14], a33 = a[matrix + 15];
    double w0 = (p00 * a00 + p01 * a10) + (p02 * a20 + p03 * a30);
    double w1 = (p01 * a00 + p11 * a10) + (p12 * a20 + p13 * a30);
    double w2 = (p02 * a00 + p12 * a10) + (p22 * a20 + p23 * a30);
    double w3 = (p03 * a00 + p13 * a10) + (p23 * a20 + p33 * a30);
    costToGo[before] = Vectors.atLeast((a00 * w0 + a10 * w1) + (a20 * w2 + a30 * w3), 0);
    w0 = (p00 * a01 + p01 * a11) + (p02 * a21 + p03 * a31);
    w1 = (p01 * a01 + p11 * a11) + (p12 * a21 + p13 * a31);
    w2 = (p02 * a01 + p12 * a11) + (p22 * a21 + p23 * a31);
    w3 = (p03 * a01 + p13 * a11) + (p23 * a21 + p33 * a31);
    costToGo[before + 1] = (a00 * w0 + a10 * w1) + (a20 * w2 + a30 * w3);
    costToGo[before + 4] = Vectors.atLeast((a01 * w0 + a11 * w1) + (a21 * w2 + a31 * w3), 0);
    w0 = (p00 * a02 + p01 * a12) + (p02 * a22 + p03 * a32);
    w1 = (p01 * a02 + p11 * a12) + (p12 * a22 + p13 * a32);
    w2 = (p02 * a02 + p12 * a12) + (p22 * a22 + p23 * a32);
    w3 = (p03 * a02 + p13 * a12) + (p23 * a22 + p33 * a32);
    costToGo[before + 2] = (a00 * w0 + a10 * w1) + (a20 * w2 + a30 * w3);
    costToGo[before + 5] = (a01 * w0 + a11 * w1) + (a21 * w2 + a31 * w3);
    costToGo[before + 7] = Vectors.atLeast((a02 * w0 + a12 * w1) + (a22 * w2 + a32 * w3), 0);
    w0 = (p00 * a03 + p01 * a13) + (p02 * a23 + p03 * a33);
    w1 = (p01 * a03 + p11 * a13) + (p12 * a23 + p13 * a33);
    w2 = (p02 * a03 + p12 * a13) + (p22 * a23 + p23 * a33);
    w3 = (p03 * a03 + p13 * a13) + (p23 * a23 + p33 * a33);
    costToGo[before + 3] = (a00 * w0 + a10 * w1) + (a20 * w2 + a30 * w3);
    costToGo[before + 6] = (a01 * w0 + a11 * w1) + (a21 * w2 + a31 * w3);
    costToGo[before + 8] = (a02 * w0 + a12 * w1) + (a22 * w2 + a32 * w3);
    costToGo[before + 9] = Vectors.atLeast((a03 * w0 + a13 * w1) + (a23 * w2 + a33 * w3), 0);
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
    boolean full = n == 4;
    double[] missed = defect;
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    for (int k = stages - 1; k >= 0; k--) {
      int own = stages * m + k * n;
      s0 += gradient[own];
      s1 += gradient[own + 1];
      s2 += gradient[own + 2];
      s3 += full ? gradient[own + 3] : 0;
      linearCostToGo[4 * k] = s0;
      linearCostToGo[4 * k + 1] = s1;
      linearCostToGo[4 * k + 2] = s2;
      linearCostToGo[4 * k + 3] = s3;
      if (missed != null) {
        int at = k * TRIANGLE;
        double d0 = missed[k * n],
            d1 = missed[k * n + 1],
            d2 = missed[k * n + 2],
            d3 = full ? missed[k * n + 3] : 0;
        double p00 = costToGo[at],
            p01 = costToGo[at + 1],
            p02 = costToGo[at + 2],
            p03 = costToGo[at + 3],
            p11 = costToGo[at + 4],
            p12 = costToGo[at + 5],
            p13 = costToGo[at + 6],
            p22 = costToGo[at + 7],
            p23 = costToGo[at + 8],
            p33 = costToGo[at + 9];
        s0 -= (p00 * d0 + p01 * d1) + (p02 * d2 + p03 * d3);
        s1 -= (p01 * d0 + p11 * d1) + (p12 * d2 + p13 * d3);
        s2 -= (p02 * d0 + p12 * d1) + (p22 * d2 + p23 * d3);
        s3 -= (p03 * d0 + p13 * d1) + (p23 * d2 + p33 * d3);
      }
      for (int e = k * m, end = e + m; e < end; e++) {
        int at = e * PER_INPUT;
        double pull =
            gradient[e]
                + ((inputs[at] * s0 + inputs[at + 1] * s1)
                    + (inputs[at + 2] * s2 + inputs[at + 3] * s3));
        step[e] = -inputs[at + 8] * pull;
        s0 -= inputs[at + 4] * pull;
        s1 -= inputs[at + 5] * pull;
        s2 -= inputs[at + 6] * pull;
        s3 -= inputs[at + 7] * pull;
      }
      int matrix = k * strideA;
      double t0 =
          (a[matrix] * s0 + a[matrix + 4] * s1) + (a[matrix + 8] * s2 + a[matrix + 12] * s3);
      double t1 =
          (a[matrix + 1] * s0 + a[matrix + 5] * s1) + (a[matrix + 9] * s2 + a[matrix + 13] * s3);
      double t2 =
          (a[matrix + 2] * s0 + a[matrix + 6] * s1) + (a[matrix + 10] * s2 + a[matrix + 14] * s3);
      double t3 =
          (a[matrix + 3] * s0 + a[matrix + 7] * s1) + (a[matrix + 11] * s2 + a[matrix + 15] * s3);
      s0 = t0;
      s1 = t1;
      s2 = t2;
      s3 = t3;
    }
  }

  private void sweepForward(double[] step) {
    boolean full = n == 4;
    double[] missed = defect;
    double x0 = 0, x1 = 0, x2 = 0, x3 = 0;
    for (int k = 0; k < stages; k++) {
      int matrix = k * strideA;
      double z0 = (a[matrix] * x0 + a[matrix + 1] * x1) + (a[matrix + 2] * x2 + a[matrix + 3] * x3);
      double z1 =
          (a[matrix + 4] * x0 + a[matrix + 5] * x1) + (a[matrix + 6] * x2 + a[matrix + 7] * x3);
      double z2 =
          (a[matrix + 8] * x0 + a[matrix + 9] * x1) + (a[matrix + 10] * x2 + a[matrix + 11] * x3);
      double z3 =
          (a[matrix + 12] * x0 + a[matrix + 13] * x1) + (a[matrix + 14] * x2 + a[matrix + 15] * x3);
      for (int first = k * m, e = first + m - 1; e >= first; e--) {
        int at = e * PER_INPUT;
        double move =
            step[e]
                - ((inputs[at + 4] * z0 + inputs[at + 5] * z1)
                    + (inputs[at + 6] * z2 + inputs[at + 7] * z3));
        step[e] = move;
        z0 += inputs[at] * move;
        z1 += inputs[at + 1] * move;
        z2 += inputs[at + 2] * move;
        z3 += inputs[at + 3] * move;
      }
      if (missed != null) {
        z0 -= missed[k * n];
        z1 -= missed[k * n + 1];
        z2 -= missed[k * n + 2];
        z3 -= full ? missed[k * n + 3] : 0;
      }
      int own = stages * m + k * n;
      x0 = z0;
      x1 = z1;
      x2 = z2;
      x3 = z3;
      step[own] = z0;
      step[own + 1] = z1;
      step[own + 2] = z2;
      if (full) {
        step[own + 3] = z3;
      }
    }
  }

  @Override
  public void costates(double[] step, double[] costates) {
    boolean full = n == 4;
    for (int k = 0; k < stages; k++) {
      int at = k * TRIANGLE;
      int own = stages * m + k * n;
      double x0 = step[own], x1 = step[own + 1], x2 = step[own + 2], x3 = full ? step[own + 3] : 0;
      double p00 = costToGo[at],
          p01 = costToGo[at + 1],
          p02 = costToGo[at + 2],
          p03 = costToGo[at + 3],
          p11 = costToGo[at + 4],
          p12 = costToGo[at + 5],
          p13 = costToGo[at + 6],
          p22 = costToGo[at + 7],
          p23 = costToGo[at + 8],
          p33 = costToGo[at + 9];
      costates[k * n] = -linearCostToGo[4 * k] - ((p00 * x0 + p01 * x1) + (p02 * x2 + p03 * x3));
      costates[k * n + 1] =
          -linearCostToGo[4 * k + 1] - ((p01 * x0 + p11 * x1) + (p12 * x2 + p13 * x3));
      costates[k * n + 2] =
          -linearCostToGo[4 * k + 2] - ((p02 * x0 + p12 * x1) + (p22 * x2 + p23 * x3));
      if (full) {
        costates[k * n + 3] =
            -linearCostToGo[4 * k + 3] - ((p03 * x0 + p13 * x1) + (p23 * x2 + p33 * x3));
      }
    }
  }
}
