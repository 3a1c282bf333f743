package org.admm.linalg.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The recursion for several states. With F = [A B] and the cost-to-go P of the next state, a stage
 * forms FᵀPF, eliminates the inputs from it one by one, and is left with the P before it. The
 * products skip the zeros of F and work on tiles of two rows by four columns, held in registers.
 */
final class BlockRiccati implements Recursion {
  private static final int TILE = PairedRows.TILE;

  /** Cancellation may leave a pivot below zero; it is kept above this share of what it was. */
  private static final double LEAST_PIVOT = 1e-15;

  private final int n;
  private final int m;

  /**
   * The states padded to whole tiles: the length of a row of P, and where the inputs start in F.
   */
  private final int pitch;

  /** The length of one P, with its rows padded to whole pairs. */
  private final int block;

  /** The length of a row of F. */
  private final int width;

  private final double[] f;
  private final boolean[] used;
  private final PairedRows rowsOfF;
  private final PairedRows stateColumns;
  private final PairedRows inputColumns;

  /** PF. */
  private final double[] weighted;

  /** The inputs' rows of FᵀPF, then of its elimination. */
  private final double[] inputRows;

  private final double[] costToGo;
  private final double[] gains;
  private final double[] inversePivots;
  private final double[] linearCostToGo;
  private final double[] feedforward;

  private final double[] stateVector;
  private final double[] stageVector;
  private double[] a = {};
  private double[] b = {};
  private double[] slope = {};

  private int stages;
  private int strideA;
  private int strideB;

  BlockRiccati(int capacity, int states, int inputs) {
    n = states;
    m = inputs;
    pitch = (n + TILE - 1) / TILE * TILE;
    width = pitch + (m + TILE - 1) / TILE * TILE;
    block = (n + n % 2) * pitch;
    f = new double[n * width];
    used = new boolean[f.length];
    rowsOfF = new PairedRows(n, width);
    stateColumns = new PairedRows(n, n);
    inputColumns = new PairedRows(m, n);
    weighted = new double[pitch * width];
    inputRows = new double[(m + 1) * width];
    costToGo = new double[capacity * block];
    gains = new double[capacity * m * width];
    inversePivots = new double[capacity * m];
    linearCostToGo = new double[capacity * n];
    feedforward = new double[capacity * m];

    stateVector = new double[pitch];
    stageVector = new double[width];
  }

  @Override
  public void setDynamics(int stages, double[] a, int strideA, double[] b, int strideB) {
    this.stages = stages;
    this.a = a;
    this.b = b;
    this.strideA = strideA;
    this.strideB = strideB;
    Arrays.fill(used, false);
    for (int k = varies() ? stages - 1 : 0; k >= 0; k--) {
      gather(k);
      for (int e = 0; e < f.length; e++) {
        used[e] |= f[e] != 0;
      }
    }
    rowsOfF.setPattern(used, 0, n, width, width, 1);
    stateColumns.setPattern(used, 0, n, n, 1, width);
    inputColumns.setPattern(used, pitch, m, n, 1, width);
    rowsOfF.load(f);
    stateColumns.load(f);
    inputColumns.load(f);
  }

  @Override
  public void factor(double[] curvature, double[] slope, @Nullable DenseWeights dense) {
    this.slope = slope;

    int last = (stages - 1) * block;
    Arrays.fill(costToGo, last, last + block, 0);
    for (int k = stages - 1; k >= 0; k--) {
      loadColumns(k);
      int p = k * block;
      if (dense != null && dense.hasStates[k]) {
        for (int i = 0; i < n; i++) {
          for (int j = 0; j < n; j++) {
            costToGo[p + i * pitch + j] += dense.ofStates[(k * n + i) * n + j];
          }
        }
      }
      for (int i = 0; i < n; i++) {
        double carried = costToGo[p + i * pitch + i];
        costToGo[p + i * pitch + i] =
            (carried > 0 ? carried : 0) + curvature[stages * m + k * n + i];
      }
      weigh(stateColumns, n, 0, p);
      weigh(inputColumns, m, pitch, p);
      formInputRows();
      if (dense != null && dense.hasInputs[k]) {
        for (int j = 0, from = k * m * (n + m); j < m; j++) {
          for (int c = 0; c < n + m; c++) {
            inputRows[j * width + (c < n ? c : pitch + c - n)] += dense.ofInputs[from++];
          }
        }
      }
      eliminateInputs(k, curvature);
      if (k > 0) {
        formCostToGo(k);
      }
    }
  }

  /** Writes the columns of PF from {@code to} on. */
  private void weigh(PairedRows columns, int count, int to, int p) {
    for (int c = 0; c < count; c += 2) {
      for (int i = 0; i < n; i += TILE) {
        columns.multiplyTile(c, costToGo, p + i, pitch, weighted, i * width + to + c, 1, width);
      }
    }
  }

  private void formInputRows() {
    for (int j = 0; j < m; j += 2) {
      for (int c = 0; c < width; c += TILE) {
        inputColumns.multiplyTile(j, weighted, c, width, inputRows, j * width + c, width, 1);
      }
    }
  }

  /**
   * From the last input to the first, so that each gain covers the states and the inputs before.
   */
  private void eliminateInputs(int k, double[] curvature) {
    for (int j = 0; j < m; j++) {
      stageVector[j] = LEAST_PIVOT * Math.abs(inputRows[j * width + pitch + j]);
    }
    for (int j = m - 1; j >= 0; j--) {
      int row = j * width;
      int gain = (k * m + j) * width;
      double pivot = inputRows[row + pitch + j];
      double squared = slope[k * m + j] * slope[k * m + j];
      double inverse =
          1 / (squared * (pivot > stageVector[j] ? pivot : stageVector[j]) + curvature[k * m + j]);
      inversePivots[k * m + j] = inverse;
      double compliance = squared * inverse;
      for (int c = 0; c < pitch + j; c++) {
        gains[gain + c] = inputRows[row + c];
      }
      for (int other = 0; other < j; other++) {
        double share = compliance * inputRows[row + pitch + other];
        for (int c = 0; c <= pitch + other; c++) {
          inputRows[other * width + c] -= share * inputRows[row + c];
        }
      }
      stageVector[j] = compliance;
    }
  }

  /** AᵀPA less what the inputs can undo: the tiles up to the diagonal, mirrored. */
  private void formCostToGo(int k) {
    int p = (k - 1) * block;
    for (int r = 0; r < n; r += 2) {
      for (int c = 0; c <= r; c += TILE) {
        stateColumns.multiplyTile(r, weighted, c, width, costToGo, p + r * pitch + c, pitch, 1);
        subtractInputs(r, c, p + r * pitch + c);
      }
    }
    for (int r = 1; r < n; r++) {
      for (int c = 0; c < r; c++) {
        costToGo[p + c * pitch + r] = costToGo[p + r * pitch + c];
      }
    }
  }

  /** The compliances of the inputs are in the stage vector, from their elimination. */
  private void subtractInputs(int r, int c, int at) {
    for (int j = 0, row = 0; j < m; j++, row += width) {
      double first = stageVector[j] * inputRows[row + r];
      double second = stageVector[j] * inputRows[row + r + 1];
      for (int e = 0; e < TILE; e++) {
        costToGo[at + e] -= first * inputRows[row + c + e];
        costToGo[at + pitch + e] -= second * inputRows[row + c + e];
      }
    }
  }

  @Override
  public void solve(double[] gradient, double @Nullable [] defect, double[] step) {
    sweepBack(gradient, defect);
    sweepForward(defect, step);
  }

  private void sweepBack(double[] gradient, double @Nullable [] defect) {
    double[] carried = stageVector;
    Arrays.fill(carried, 0);
    for (int k = stages - 1; k >= 0; k--) {
      loadColumns(k);
      if (defect != null) {
        multiplyByCostToGo(k, defect, k * n);
      }
      for (int i = 0; i < n; i++) {
        double linear = carried[i] + gradient[stages * m + k * n + i];
        linearCostToGo[k * n + i] = linear;
        stateVector[i] = defect == null ? linear : linear - stateVector[i];
      }
      stateColumns.multiply(stateVector, carried, 0);
      inputColumns.multiply(stateVector, carried, pitch);
      for (int j = m - 1; j >= 0; j--) {
        int e = k * m + j;
        double move = -inversePivots[e] * (gradient[e] + slope[e] * carried[pitch + j]);
        feedforward[e] = move;
        double mapped = slope[e] * move;
        for (int c = 0; c < pitch + j; c++) {
          carried[c] += mapped * gains[e * width + c];
        }
      }
    }
  }

  private void sweepForward(double @Nullable [] defect, double[] step) {
    double[] moved = stageVector;
    Arrays.fill(moved, 0);
    for (int k = 0; k < stages; k++) {
      if (varies()) {
        gather(k);
        rowsOfF.load(f);
      }
      for (int j = 0; j < m; j++) {
        int e = k * m + j;
        double pull = 0;
        for (int c = 0; c < pitch + j; c++) {
          pull += gains[e * width + c] * moved[c];
        }
        step[e] = feedforward[e] - inversePivots[e] * slope[e] * pull;
        moved[pitch + j] = slope[e] * step[e];
      }
      rowsOfF.multiply(moved, stateVector, 0);
      for (int i = 0; i < n; i++) {
        moved[i] = defect == null ? stateVector[i] : stateVector[i] - defect[k * n + i];
        step[stages * m + k * n + i] = moved[i];
      }
    }
  }

  @Override
  public void costates(double[] step, double[] costates) {
    for (int k = 0; k < stages; k++) {
      multiplyByCostToGo(k, step, stages * m + k * n);
      for (int i = 0; i < n; i++) {
        costates[k * n + i] = -stateVector[i] - linearCostToGo[k * n + i];
      }
    }
  }

  /** Leaves P_k times {@code vector[from…]} in the state vector. */
  private void multiplyByCostToGo(int k, double[] vector, int from) {
    for (int i = 0; i < n; i += TILE) {
      double a0 = 0, a1 = 0, a2 = 0, a3 = 0;
      for (int l = 0, row = k * block + i; l < n; l++, row += pitch) {
        double operand = vector[from + l];
        a0 += operand * costToGo[row];
        a3 += operand * costToGo[row + 3];
        a1 += operand * costToGo[row + 1];
        a2 += operand * costToGo[row + 2];
      }
      stateVector[i] = a0;
      stateVector[i + 3] = a3;
      stateVector[i + 1] = a1;
      stateVector[i + 2] = a2;
    }
  }

  private boolean varies() {
    return strideA != 0 || strideB != 0;
  }

  private void loadColumns(int k) {
    if (varies()) {
      gather(k);
      stateColumns.load(f);
      inputColumns.load(f);
    }
  }

  private void gather(int k) {
    for (int i = 0; i < n; i++) {
      System.arraycopy(a, k * strideA + i * n, f, i * width, n);
      System.arraycopy(b, k * strideB + i * m, f, i * width + pitch, m);
    }
  }
}
