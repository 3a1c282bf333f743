package org.admm.linalg;

/**
 * {@link BlockTridiagonal} for blocks of one row.
 *
 * <p>Each recurrence waits on its own last result, so elimination runs from both ends at once and
 * meets in the middle. A pivot is kept as a sum of positive terms and never found by subtraction,
 * so it has full relative accuracy whatever the weights.
 */
final class ScalarElimination {
  private int stages;
  private int columns;
  private double[] a = {};
  private double[] b = {};

  /** The diagonal of B V Bᵀ. */
  private double[] gain = {};

  private double[] inversePivot = {};

  /** What share of row k is added to its neighbour towards the middle. */
  private double[] multiplier = {};

  void setMatrices(int stages, int columns, double[] a, double[] b) {
    this.stages = stages;
    this.columns = columns;
    this.a = a;
    this.b = b;
    if (gain.length < stages) {
      gain = new double[stages];
      inversePivot = new double[stages];
      multiplier = new double[stages];
    }
  }

  void factor(double[] v, double[] w) {
    formGain(v);
    double[] a = this.a;
    double[] gain = this.gain;
    double[] inversePivot = this.inversePivot;
    double[] multiplier = this.multiplier;
    int strideMask = a.length == 1 ? 0 : -1;
    int last = stages - 1;
    int middle = stages / 2;
    // What the rows eliminated so far leave on the next diagonal entry, from each end.
    double fromAbove = 0;
    double fromBelow = w[last];
    for (int top = 0; top < middle; top++) {
      double topA = a[(top + 1) & strideMask];
      double topLink = topA * w[top];
      double topRest = gain[top] + fromAbove;
      double topInverse = 1 / (gain[top] + w[top] + fromAbove);
      inversePivot[top] = topInverse;
      multiplier[top] = topLink * topInverse;
      fromAbove = topA * topLink * topRest * topInverse;

      int bottom = last - top;
      if (bottom > middle) {
        double bottomA = a[bottom & strideMask];
        double bottomLink = bottomA * w[bottom - 1];
        double bottomRest = gain[bottom] + fromBelow;
        double bottomInverse = 1 / (gain[bottom] + bottomA * bottomLink + fromBelow);
        inversePivot[bottom] = bottomInverse;
        multiplier[bottom] = bottomLink * bottomInverse;
        fromBelow = w[bottom - 1] * bottomRest * bottomInverse;
      }
    }
    inversePivot[middle] = 1 / (gain[middle] + fromAbove + fromBelow);
  }

  void solve(double[] right, double[] solution) {
    double[] inversePivot = this.inversePivot;
    double[] multiplier = this.multiplier;
    int last = stages - 1;
    int middle = stages / 2;
    // With an even number of stages, the top half has one row more than the bottom half.
    int unpaired = 1 - stages % 2;
    int pairs = last - middle;

    double above = 0;
    double below = 0;
    if (unpaired == 1) {
      solution[0] = right[0] * inversePivot[0];
      above = right[0] * multiplier[0];
    }
    for (int i = 0; i < pairs; i++) {
      int top = unpaired + i;
      int bottom = last - i;
      above += right[top];
      below += right[bottom];
      solution[top] = above * inversePivot[top];
      solution[bottom] = below * inversePivot[bottom];
      above *= multiplier[top];
      below *= multiplier[bottom];
    }

    above = (right[middle] + above + below) * inversePivot[middle];
    below = above;
    solution[middle] = above;
    for (int i = 1; i <= pairs; i++) {
      above = solution[middle - i] + multiplier[middle - i] * above;
      below = solution[middle + i] + multiplier[middle + i] * below;
      solution[middle - i] = above;
      solution[middle + i] = below;
    }
    if (unpaired == 1) {
      solution[0] += multiplier[0] * above;
    }
  }

  private void formGain(double[] v) {
    double[] gain = this.gain;
    if (b.length == 1) {
      double square = b[0] * b[0];
      for (int k = 0; k < stages; k++) {
        gain[k] = square * v[k];
      }
      return;
    }
    int stride = b.length == columns ? 0 : columns;
    for (int k = 0; k < stages; k++) {
      double sum = 0;
      for (int j = 0; j < columns; j++) {
        double entry = b[k * stride + j];
        sum += entry * entry * v[k * columns + j];
      }
      gain[k] = sum;
    }
  }
}
