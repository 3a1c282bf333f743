package org.admm.linalg.internal.riccati;

import java.util.Arrays;
import org.admm.linalg.internal.panel.Congruence;
import org.admm.linalg.internal.panel.KernelChoice;
import org.admm.linalg.internal.panel.Kernels;
import org.admm.linalg.internal.panel.PanelStages;
import org.admm.linalg.internal.panel.Panels;
import org.jspecify.annotations.Nullable;

/**
 * The recursion for any number of states, on {@link Panels}. With F = [A B] and the cost-to-go P of
 * the next state, a stage forms H = FᵀPF, eliminates the inputs from it one by one, and is left
 * with the P before it.
 */
final class BlockRiccati implements Recursion {
  private static final int WIDTH = Panels.WIDTH;
  private static final int TILE = Panels.TILE;

  private final int capacity;
  private final int n;
  private final int m;

  /** The rows of P and of H, padded to whole tiles. */
  private final int costRows;

  private final int stageRows;

  /** The lengths of a stage's P and of its gains. */
  private final int costLength;

  private final int gainLength;

  private final PanelStages f;
  private final PanelStages transposedF;
  private final Congruence congruence;
  private final double[] stageCost;

  /** For each input, its row of H after the later inputs are eliminated. */
  private final double[] gains;

  /** One stage's gains, each times minus the compliance of its input. */
  private final double[] weightedGains;

  private final double[] costToGo;
  private final double[] inversePivots;
  private final double[] linearCostToGo;
  private final double[] weightedDefect;
  private final double[] feedforward;

  private final double[] stateVector;
  private final double[] inputVector;
  private final double[] stageVector;
  private double[] slope = {};
  private double @Nullable [] defect;
  private int stages;

  BlockRiccati(int capacity, int states, int inputs) {
    this.capacity = capacity;
    n = states;
    m = inputs;
    costRows = Panels.roundUp(n, TILE);
    stageRows = Panels.roundUp(n + m, TILE);
    costLength = Panels.length(costRows, n);
    gainLength = Panels.length(m, n + m);
    f = new PanelStages(n, n + m);
    transposedF = new PanelStages(n + m, n);
    congruence = new Congruence(f);
    stageCost = new double[Panels.length(stageRows, n + m)];
    gains = new double[capacity * gainLength];
    weightedGains = new double[gainLength];
    costToGo = new double[capacity * costLength];
    inversePivots = new double[capacity * m];
    linearCostToGo = new double[capacity * n];
    weightedDefect = new double[capacity * n + WIDTH];
    feedforward = new double[capacity * m];
    stateVector = new double[costRows];
    inputVector = new double[m];
    stageVector = new double[stageRows];
  }

  @Override
  public void setDynamics(int stages, double[] a, int strideA, double[] b, int strideB) {
    this.stages = stages;
    f.clear(strideA + strideB > 0, stages, capacity);
    transposedF.clear(strideA + strideB > 0, stages, capacity);
    for (int i = 0; i < n; i++) {
      for (int c = 0; c < n + m; c++) {
        double[] source = c < n ? a : b;
        int from = c < n ? i * n + c : i * m + c - n;
        f.put(i, c, source, from, c < n ? strideA : strideB);
        transposedF.put(c, i, source, from, c < n ? strideA : strideB);
      }
    }
    congruence.takePattern();
  }

  @Override
  public void factor(double[] curvature, double[] slope, @Nullable DenseWeights dense) {
    this.slope = slope;
    Kernels kernels = kernels(n + m);
    Arrays.fill(costToGo, (stages - 1) * costLength, stages * costLength, 0);
    for (int k = stages - 1; k >= 0; k--) {
      if (dense != null && dense.hasStates[k]) {
        addStateWeights(k, dense.ofStates);
      }
      for (int i = 0; i < n; i++) {
        int at = k * costLength + Panels.column(costRows, i) + i * WIDTH;
        double carried = costToGo[at];
        costToGo[at] = (carried > 0 ? carried : 0) + curvature[stages * m + k * n + i];
      }
      congruence.form(kernels, k, costToGo, k * costLength, stageCost);
      if (dense != null && dense.hasInputs[k]) {
        addInputWeights(k, dense.ofInputs);
      }
      eliminateInputs(kernels, k, curvature);
      if (k > 0) {
        formCostToGo(kernels, k);
      }
    }
  }

  private void addStateWeights(int k, double[] weights) {
    for (int c = 0; c < n; c++) {
      int to = k * costLength + Panels.column(costRows, c);
      int from = (k * n + c) * n;
      for (int r = 0; r < n; r++) {
        costToGo[to + r * WIDTH] += weights[from + r];
      }
    }
  }

  private void addInputWeights(int k, double[] weights) {
    for (int j = 0; j < m; j++) {
      for (int c = 0; c <= n + j; c++) {
        stageCost[Panels.column(stageRows, c) + (n + j) * WIDTH] +=
            weights[(k * m + j) * (n + m) + c];
      }
    }
  }

  /**
   * From the last input to the first, so that each gain covers the states and the inputs before.
   */
  private void eliminateInputs(Kernels kernels, int k, double[] curvature) {
    for (int j = m - 1; j >= 0; j--) {
      int own = Panels.column(m, n + j);
      int gain = k * gainLength + j * WIDTH;
      int row = (n + j) * WIDTH;
      for (int later = j + 1; later < m; later++) {
        inputVector[later] = weightedGains[own + later * WIDTH];
      }
      for (int c = 0; c <= n + j; c += WIDTH) {
        kernels.line(
            m - 1 - j,
            inputVector,
            j + 1,
            gains,
            gain + c * m + WIDTH,
            stageCost,
            c * stageRows + row,
            gains,
            gain + c * m,
            c + TILE <= n + j);
      }
      double least = LEAST_PIVOT * Math.abs(stageCost[Panels.column(stageRows, n + j) + row]);
      double pivot = gains[gain + own];
      double squared = slope[k * m + j] * slope[k * m + j];
      double inverse = 1 / (squared * (pivot > least ? pivot : least) + curvature[k * m + j]);
      inversePivots[k * m + j] = inverse;
      inputVector[j] = -squared * inverse;
      for (int c = 0; c < n + j; c += WIDTH) {
        kernels.line(
            1,
            inputVector,
            j,
            gains,
            gain + c * m,
            Kernels.ZEROS,
            0,
            weightedGains,
            c * m + j * WIDTH,
            c + TILE < n + j);
      }
    }
  }

  /** AᵀPA less what the inputs can undo: the tiles up to the diagonal, mirrored. */
  private void formCostToGo(Kernels kernels, int k) {
    int p = (k - 1) * costLength;
    for (int r = 0; r < n; r += TILE) {
      for (int c = 0; c <= r; c += WIDTH) {
        kernels.tile(
            m,
            weightedGains,
            Panels.column(m, r),
            gains,
            k * gainLength + c * m,
            stageCost,
            c * stageRows + r * WIDTH,
            costToGo,
            p + c * costRows + r * WIDTH,
            c < r);
      }
    }
    for (int r = 0; r < n; r += TILE) {
      int column = p + Panels.column(costRows, r);
      for (int c = 0; c < r; c += TILE) {
        Panels.mirrorTile(costToGo, p + Panels.column(costRows, c) + r * WIDTH, column + c * WIDTH);
      }
      Panels.mirrorDiagonalTile(costToGo, column + r * WIDTH);
    }
  }

  @Override
  public void setDefect(double @Nullable [] defect) {
    this.defect = defect;
    Kernels kernels = kernels(1);
    // Each product's padding is overwritten by the next.
    for (int k = 0; defect != null && k < stages; k++) {
      multiplyByCostToGo(kernels, k, defect, k * n, weightedDefect, k * n);
    }
  }

  @Override
  public void solve(double[] gradient, double[] step) {
    Kernels kernels = kernels(1);
    Arrays.fill(stageVector, 0);
    for (int k = stages - 1; k >= 0; k--) {
      stepBack(kernels, k, gradient);
    }
    Arrays.fill(stageVector, 0);
    for (int k = 0; k < stages; k++) {
      stepForward(kernels, k, step);
    }
  }

  private void stepBack(Kernels kernels, int k, double[] gradient) {
    double[] carried = stageVector;
    boolean shifted = defect != null;
    for (int i = 0, own = stages * m + k * n; i < n; i++) {
      double linear = carried[i] + gradient[own + i];
      linearCostToGo[k * n + i] = linear;
      stateVector[i] = shifted ? linear - weightedDefect[k * n + i] : linear;
    }
    f.combineRows(kernels, k, stateVector, 0, carried, 0);
    int gain = k * gainLength;
    for (int j = m - 1; j >= 0; j--) {
      double pull = carried[n + j];
      for (int later = j + 1, own = gain + Panels.column(m, n + j); later < m; later++) {
        pull += inputVector[later] * gains[own + later * WIDTH];
      }
      int e = k * m + j;
      double move = -inversePivots[e] * (gradient[e] + slope[e] * pull);
      feedforward[e] = move;
      inputVector[j] = slope[e] * move;
    }
    for (int c = 0; c < n; c += WIDTH) {
      kernels.line(m, inputVector, 0, gains, gain + c * m, carried, c, carried, c, c + TILE < n);
    }
  }

  private void stepForward(Kernels kernels, int k, double[] step) {
    double[] moved = stageVector;
    for (int j = 1; j <= m; j++) {
      moved[n + m - j] = 0;
    }
    for (int j = 0; j < m; j++) {
      int e = k * m + j;
      double pull = Panels.dot(gains, k * gainLength + j * WIDTH, m, moved, n + j);
      double move = feedforward[e] - inversePivots[e] * slope[e] * pull;
      step[e] = move;
      moved[n + j] = slope[e] * move;
    }
    transposedF.combineRows(kernels, k, moved, 0, stateVector, 0);
    double[] missed = defect;
    for (int i = 0, own = stages * m + k * n; i < n; i++) {
      double move = missed == null ? stateVector[i] : stateVector[i] - missed[k * n + i];
      moved[i] = move;
      step[own + i] = move;
    }
  }

  @Override
  public void costates(double[] step, double[] costates) {
    Kernels kernels = kernels(1);
    for (int k = 0; k < stages; k++) {
      multiplyByCostToGo(kernels, k, step, stages * m + k * n, stateVector, 0);
      for (int i = 0; i < n; i++) {
        costates[k * n + i] = -stateVector[i] - linearCostToGo[k * n + i];
      }
    }
  }

  /** Returns the kernels for so many products of F with a vector at each stage. */
  private Kernels kernels(int products) {
    return KernelChoice.forWork((long) stages * products * n * (n + m));
  }

  private void multiplyByCostToGo(
      Kernels kernels, int k, double[] vector, int from, double[] out, int to) {
    for (int c = 0; c < n; c += WIDTH) {
      kernels.line(
          n,
          vector,
          from,
          costToGo,
          k * costLength + c * costRows,
          Kernels.ZEROS,
          0,
          out,
          to + c,
          c + TILE < n);
    }
  }
}
