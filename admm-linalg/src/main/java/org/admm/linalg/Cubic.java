package org.admm.linalg;

/** The real roots of a cubic, in closed form. */
final class Cubic {
  private Cubic() {}

  /**
   * Finds the real roots of {@code c3·t³ + c2·t² + c1·t + c0}. Leading coefficients may vanish, and
   * the roots may differ in size by any factor: the formula is trusted for the largest only, and
   * the others come from dividing it out. A double root may be given twice or not at all.
   *
   * @param roots output, of length 3 or more, in no particular order
   * @return the number of roots written
   */
  static int realRoots(double c3, double c2, double c1, double c0, double[] roots) {
    if (c3 == 0) {
      return quadraticRoots(c2, c1, c0, roots);
    }
    if (c0 == 0) {
      return append(0, quadraticRoots(c3, c2, c1, roots), roots);
    }
    // With t = 2^shift · s, the largest root is of order one and nothing overflows.
    int lead = Math.getExponent(c3);
    int shift = (Math.getExponent(c0) - lead) / 3;
    shift = c1 == 0 ? shift : Math.max(shift, (Math.getExponent(c1) - lead) / 2);
    shift = c2 == 0 ? shift : Math.max(shift, Math.getExponent(c2) - lead);
    double unit = Math.scalb(c3, -lead);
    double constant = Math.scalb(c0, -lead - 3 * shift) / unit;
    double linear = Math.scalb(c1, -lead - 2 * shift) / unit;
    double scaled = largestRealRoot(Math.scalb(c2, -lead - shift) / unit, linear, constant);
    double root = Math.scalb(scaled, shift);

    double square = scaled * scaled;
    if (square < Math.abs(linear) / 4 || square * Math.abs(scaled) < Math.abs(constant) / 8) {
      // A complex pair is larger, so the product of the roots gives this one more accurately.
      return append(-c0 / ((c3 * root + c2) * root + c1), 0, roots);
    }
    if (Double.isInfinite(root)) {
      return quadraticRoots(c2, c1, c0, roots);
    }
    // The quotient, times −root: dividing from the constant term up is stable for a large root.
    return append(root, quadraticRoots(-c3 * root, c1 + c0 / root, c0, roots), roots);
  }

  /** Returns the real root of greatest magnitude of {@code s³ + a·s² + b·s + c}. */
  private static double largestRealRoot(double a, double b, double c) {
    double third = a / 3;
    double q = third * third - b / 3;
    double r = third * (third * third - b / 2) + c / 2;
    double excess = r * r - q * q * q;
    if (excess >= 0) {
      double first = -Math.copySign(Math.cbrt(Math.abs(r) + Math.sqrt(excess)), r);
      return (first == 0 ? 0 : first + q / first) - third;
    }
    double angle = Math.atan2(Math.sqrt(-excess), r) / 3;
    double radius = -2 * Math.sqrt(q);
    double least = radius * Math.cos(angle) - third;
    double greatest = radius * Math.cos(angle + 2 * Math.PI / 3) - third;
    return -least > greatest ? least : greatest;
  }

  private static int quadraticRoots(double c2, double c1, double c0, double[] roots) {
    if (c2 == 0) {
      return c1 == 0 ? 0 : append(-c0 / c1, 0, roots);
    }
    double half = Math.abs(c1) / 2;
    double mean = Math.sqrt(Math.abs(c2)) * Math.sqrt(Math.abs(c0));
    boolean sameSign = (c2 > 0) == (c0 > 0);
    if (sameSign && half < mean) {
      return 0;
    }
    double radical =
        sameSign ? Math.sqrt(half - mean) * Math.sqrt(half + mean) : Math.hypot(half, mean);
    double sum = -Math.copySign(half + radical, c1);
    return append(sum == 0 ? 0 : c0 / sum, append(sum / c2, 0, roots), roots);
  }

  private static int append(double root, int count, double[] roots) {
    roots[count] = root;
    return Double.isFinite(root) ? count + 1 : count;
  }
}
