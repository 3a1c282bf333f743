package org.admm.examples.bench.suite;

/**
 * The least that an ADMM pass with one state must do: read each array of data and update each array
 * of the iterate once, in loops simple enough to vectorise.
 */
final class StreamingPass implements Runnable {
  /** Two cost and three map coefficients, c, four bounds and two penalties. */
  private static final int DATA_ARRAYS = 12;

  /** u, v, x, the two projections and the costate. */
  private static final int ITERATE_ARRAYS = 6;

  private final double[][] data;
  private final double[][] iterate;

  StreamingPass(int stages) {
    data = new double[DATA_ARRAYS][stages];
    iterate = new double[ITERATE_ARRAYS][stages];
  }

  @Override
  public void run() {
    for (int i = 0; i < ITERATE_ARRAYS; i++) {
      addProducts(iterate[i], data[2 * i], data[2 * i + 1]);
    }
  }

  private static void addProducts(double[] sums, double[] first, double[] second) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] += first[k] * second[k];
    }
  }
}
