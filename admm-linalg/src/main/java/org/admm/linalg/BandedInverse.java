package org.admm.linalg;

import java.util.Arrays;

/**
 * The inverse of the S of {@link BlockTridiagonal}, without the blocks that lie more than a width
 * from the diagonal. A solve is then a product with no recurrence in it.
 *
 * <p>Errors are measured with S scaled to a unit diagonal, so they do not depend on units. It
 * allocates only when the sizes or the width grow. Not thread-safe.
 */
public final class BandedInverse {
  private ScaledBand band = new ScaledBand(0, 0);
  private int stages;
  private int rows;
  private int columns;
  private double[] a = {};
  private double[] b = {};

  /** Entry (i + d, i) of the inverse of the scaled matrix is at [d][i]. */
  private double[][] diagonals = {};

  private int kept;
  private double[] scaled = {};
  private double[] shifted = {};
  private double[] fromLeft = {};

  /** Creates an inverse with no stages. */
  public BandedInverse() {}

  /** Sets the matrices, as {@link BlockTridiagonal#setMatrices} does. */
  public void setMatrices(int stages, int rows, int columns, double[] a, double[] b) {
    this.stages = stages;
    this.rows = rows;
    this.columns = columns;
    this.a = a;
    this.b = b;
    int size = stages * rows;
    if (!band.holds(rows, size)) {
      band = new ScaledBand(rows, size);
      diagonals = new double[0][];
      scaled = new double[size];
      shifted = new double[size];
      fromLeft = new double[size];
    }
  }

  /** Forms S from the diagonals of V and W, which the caller may change afterwards. */
  public void setWeights(double[] v, double[] w) {
    band.assemble(stages, columns, a, b, v, w);
  }

  /** Returns the width for which the {@link DecayBound} of S promises this relative error. */
  public int widthFor(double error) {
    double ratio = band.leastEigenvalue() / band.greatestEigenvalue();
    return Math.min(DecayBound.width(ratio, error), stages - 1);
  }

  /**
   * Computes the blocks of the inverse that lie at most {@code width} from the diagonal. They take
   * {@code stages·rows²·(width + 1)} numbers.
   */
  public void invert(int width) {
    int size = stages * rows;
    int blocks = Math.min(width, stages - 1) + 1;
    kept = blocks * rows;
    int near = Math.min(band.factors.length, size);
    reserve(Math.max(kept, near));
    band.factor();

    // Takahashi's equations, Z = D⁻¹L⁻¹ + (I − Lᵀ)Z. Beyond the band of L, each diagonal of Z
    // depends only on those inside it.
    for (int i = size - 1; i >= 0; i--) {
      for (int d = Math.min(near, size - i) - 1; d >= 0; d--) {
        double sum = d == 0 ? 1 / band.factors[0][i] : 0;
        for (int t = 1; t < Math.min(near, size - i); t++) {
          sum -= band.factors[t][i] * diagonals[Math.abs(d - t)][i + Math.min(d, t)];
        }
        diagonals[d][i] = sum;
      }
    }
    for (int d = near; d < kept; d++) {
      Arrays.fill(diagonals[d], 0, size - d, 0);
      for (int t = 1; t < near; t++) {
        System.arraycopy(diagonals[d - t], t, shifted, 0, size - d);
        addProducts(diagonals[d], -1, band.factors[t], shifted, size - d);
      }
    }
    // The outermost diagonals pass through blocks on both sides of the cut.
    for (int d = kept - rows + 1; d < kept; d++) {
      for (int i = 0; i < size - d; i++) {
        if (i % rows + d >= kept) {
          diagonals[d][i] = 0;
        }
      }
    }
  }

  /** Writes the truncated inverse times {@code right} to {@code solution}. */
  public void solve(double[] right, double[] solution) {
    int size = stages * rows;
    for (int i = 0; i < size; i++) {
      scaled[i] = band.scale[i] * right[i];
      solution[i] = diagonals[0][i] * scaled[i];
    }
    // The JIT vectorises a loop only if all its arrays share one index, so the shifts are copies.
    Arrays.fill(fromLeft, 0, size, 0);
    for (int d = kept - 1; d > 0; d--) {
      System.arraycopy(scaled, d, shifted, 0, size - d);
      addProducts(solution, 1, diagonals[d], shifted, size - d);
      addProducts(fromLeft, 1, diagonals[d], scaled, size - d);
      System.arraycopy(fromLeft, 0, fromLeft, 1, size - d);
      fromLeft[0] = 0;
    }
    for (int i = 0; i < size; i++) {
      solution[i] = band.scale[i] * (solution[i] + fromLeft[i]);
    }
  }

  private void reserve(int count) {
    int old = diagonals.length;
    if (count > old) {
      diagonals = Arrays.copyOf(diagonals, count);
      for (int d = old; d < count; d++) {
        diagonals[d] = new double[scaled.length - d];
      }
    }
  }

  private static void addProducts(double[] sum, double sign, double[] x, double[] y, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += sign * x[i] * y[i];
    }
  }
}
