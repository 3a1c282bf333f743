package org.admm.linalg;

import java.util.Arrays;

/** The recursion for several states. */
final class BlockRiccati implements Riccati {
  private final int n, m, w;
  private final double[] f, g, h, p, gains, pivots, lin, ff, t, t2;
  private double[] a = {}, b = {}, slope = {};
  private int stages, sa, sb;

  BlockRiccati(int capacity, int states, int inputs) {
    n = states;
    m = inputs;
    w = n + m;
    f = new double[w * n];
    g = new double[w * n];
    h = new double[w * w];
    p = new double[capacity * n * n];
    gains = new double[capacity * m * w];
    pivots = new double[capacity * m];
    lin = new double[capacity * n];
    ff = new double[capacity * m];
    t = new double[w];
    t2 = new double[w];
  }

  @Override
  public void setDynamics(int stages, double[] a, int strideA, double[] b, int strideB) {
    this.stages = stages;
    this.a = a;
    this.b = b;
    sa = strideA;
    sb = strideB;
  }

  private void load(int k) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < m; j++) f[j * n + i] = b[k * sb + i * m + j] * slope[k * m + j];
      for (int j = 0; j < n; j++) f[(m + j) * n + i] = a[k * sa + i * n + j];
    }
  }

  @Override
  public void factor(double[] curvature, double[] slope) {
    this.slope = slope;
    Arrays.fill(h, 0);
    for (int k = stages - 1; k >= 0; k--) {
      load(k);
      int o = k * n * n;
      for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) p[o + i * n + j] = p[o + j * n + i] = h[(m + i) * w + m + j];
        p[o + i * n + i] = Math.max(0, p[o + i * n + i]) + curvature[stages * m + k * n + i];
      }
      for (int c = 0; c < w; c++)
        for (int i = 0; i < n; i++) {
          double s = 0;
          for (int j = 0; j < n; j++) s += p[o + i * n + j] * f[c * n + j];
          g[c * n + i] = s;
        }
      for (int c = 0; c < w; c++)
        for (int d = c; d < w; d++) {
          double s = 0;
          for (int j = 0; j < n; j++) s += g[c * n + j] * f[d * n + j];
          h[c * w + d] = s;
        }
      for (int j = 0; j < m; j++) t[j] = Math.abs(h[j * w + j]);
      for (int j = 0; j < m; j++) {
        double inv = 1 / (Math.max(h[j * w + j], 1e-15 * t[j]) + curvature[k * m + j]);
        pivots[k * m + j] = inv;
        for (int c = j + 1; c < w; c++) {
          double l = h[j * w + c] * inv;
          gains[(k * m + j) * w + c] = l;
          for (int d = c; d < w; d++) h[c * w + d] -= l * h[j * w + d];
        }
      }
    }
  }

  @Override
  public void solve(double[] gradient, double[] defect, double[] step) {
    int xs = stages * m;
    Arrays.fill(t, 0);
    for (int k = stages - 1; k >= 0; k--) {
      load(k);
      for (int i = 0; i < n; i++) {
        double s = t[m + i] + gradient[xs + k * n + i];
        lin[k * n + i] = s;
        for (int j = 0; j < n; j++) s -= p[(k * n + i) * n + j] * defect[k * n + j];
        t2[i] = s;
      }
      for (int c = 0; c < w; c++) {
        double s = c < m ? gradient[k * m + c] : 0;
        for (int j = 0; j < n; j++) s += f[c * n + j] * t2[j];
        t[c] = s;
      }
      for (int j = 0; j < m; j++) {
        ff[k * m + j] = t[j] * pivots[k * m + j];
        for (int c = j + 1; c < w; c++) t[c] -= gains[(k * m + j) * w + c] * t[j];
      }
    }
    Arrays.fill(t, 0);
    for (int k = 0; k < stages; k++) {
      load(k);
      for (int j = m - 1; j >= 0; j--) {
        double s = -ff[k * m + j];
        for (int c = j + 1; c < w; c++) s -= gains[(k * m + j) * w + c] * t[c];
        step[k * m + j] = t[j] = s;
      }
      for (int i = 0; i < n; i++) {
        double s = -defect[k * n + i];
        for (int c = 0; c < w; c++) s += f[c * n + i] * t[c];
        step[xs + k * n + i] = s;
      }
      System.arraycopy(step, xs + k * n, t, m, n);
    }
  }

  @Override
  public void costates(double[] step, double[] costates) {
    for (int k = 0; k < stages; k++)
      for (int i = 0; i < n; i++) {
        double s = lin[k * n + i];
        for (int j = 0; j < n; j++) s += p[(k * n + i) * n + j] * step[stages * m + k * n + j];
        costates[k * n + i] = -s;
      }
  }
}
