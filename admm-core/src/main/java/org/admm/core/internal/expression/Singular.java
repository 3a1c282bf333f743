package org.admm.core.internal.expression;

/**
 * Parts of derivatives that would be infinite at zero. Plants often start exactly there, with an
 * empty tank or a speed {@code sqrt(vx^2 + vy^2)} at rest, so the slope is taken to be zero.
 */
final class Singular {
  private Singular() {}

  static double reciprocal(double a) {
    return a == 0 ? 0 : 1 / a;
  }

  static double power(double a, double b) {
    return a == 0 && b < 0 ? 0 : Math.pow(a, b);
  }
}
