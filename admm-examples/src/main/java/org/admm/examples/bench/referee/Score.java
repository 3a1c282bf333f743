package org.admm.examples.bench.referee;

/**
 * How one solver did on one problem.
 *
 * @param seconds NaN unless the answer reached the accuracy
 * @param remark the setting that was used, or why there is no time
 */
public record Score(double seconds, double iterations, double error, String remark) {
  public static Score skipped(String reason) {
    return new Score(Double.NaN, Double.NaN, Double.NaN, reason);
  }

  public boolean isTimed() {
    return !Double.isNaN(seconds);
  }
}
