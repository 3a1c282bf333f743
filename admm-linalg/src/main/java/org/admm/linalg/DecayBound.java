package org.admm.linalg;

/**
 * A bound on the blocks of the inverse of a positive definite, block tridiagonal matrix: a block d
 * places from the diagonal has a norm of at most {@code C·q^d}. It is due to Demko, Moss and Smith.
 *
 * <p>For {@code ρ₂I + ρ₁DDᵀ}, with D as in {@link BlockTridiagonal}, the eigenvalues lie between ρ₂
 * and {@code ρ₂ + ρ₁(1 + max‖A_k‖)²}.
 *
 * @param least a positive lower bound on the eigenvalues
 * @param greatest a finite upper bound on them
 */
public record DecayBound(double least, double greatest) {
  /** Requires {@code 0 < least ≤ greatest < ∞}. */
  public DecayBound {
    if (!(least > 0 && least <= greatest && Double.isFinite(greatest))) {
      throw new IllegalArgumentException(
          "the eigenvalues need positive, ordered bounds, not " + least + " and " + greatest);
    }
  }

  /** Returns {@code q = (√κ − 1)/(√κ + 1)}, where κ is the ratio of the two bounds. */
  public double rate() {
    return rate(least / greatest);
  }

  /** Returns the bound on the norm of a block that lies {@code distance} from the diagonal. */
  public double at(int distance) {
    return scale(least / greatest) / least * Math.pow(rate(), distance);
  }

  /**
   * Returns a bound on {@code ‖I − Z·S‖₂}, where Z is the inverse of S without the blocks that lie
   * more than {@code width} from the diagonal. It bounds the relative error of a solve with Z.
   */
  public double error(int width) {
    return tail(least / greatest) * Math.pow(rate(), width + 1.0);
  }

  /** Returns the least width whose {@link #error} is at most the given positive one. */
  public int width(double error) {
    return width(least / greatest, error);
  }

  /** Works from 1/κ alone, for a caller that must not allocate. */
  static int width(double ratio, double error) {
    double rate = rate(ratio);
    if (rate == 1) {
      return Integer.MAX_VALUE;
    }
    return (int) Math.max(0, Math.ceil(Math.log(error / tail(ratio)) / Math.log(rate)) - 1);
  }

  private static double rate(double ratio) {
    return (1 - Math.sqrt(ratio)) / (1 + Math.sqrt(ratio));
  }

  /** C, times the least eigenvalue. */
  private static double scale(double ratio) {
    double sum = 1 + Math.sqrt(ratio);
    return Math.max(1, sum * sum / 2);
  }

  /** The norm of S, times the sum of C·q^d over both sides of the diagonal. */
  private static double tail(double ratio) {
    return 2 * scale(ratio) / (ratio * (1 - rate(ratio)));
  }
}
