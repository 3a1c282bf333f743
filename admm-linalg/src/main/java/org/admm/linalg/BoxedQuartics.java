package org.admm.linalg;

/**
 * Finds, for many entries at once, the global minimiser over an interval of {@code g(t) + weight/2
 * · (b(t) − target)²}, where g is a convex quadratic and b is any quadratic.
 *
 * <p>The arrays given to it are kept, not copied. Not thread-safe.
 */
public final class BoxedQuartics {
  /** A Newton step is the last if it changes the second derivative by less than this share. */
  private static final double LAST_STEP = 1e-7;

  private static final int NEWTON_STEPS = 6;

  private final double[] roots = new double[3];
  private int count;
  private double[] g2 = {};
  private double[] g1 = {};
  private double[] b2 = {};
  private double[] b1 = {};
  private double[] b0 = {};
  private double[] lower = {};
  private double[] upper = {};

  /** Creates a minimiser with no entries. */
  public BoxedQuartics() {}

  /** Sets the number of entries and their intervals, whose ends may be infinite. */
  public void setIntervals(int count, double[] lower, double[] upper) {
    this.count = count;
    this.lower = lower;
    this.upper = upper;
  }

  /** Sets the coefficients of g. */
  public void setCost(double[] quadratic, double[] linear) {
    g2 = quadratic;
    g1 = linear;
  }

  /** Sets the coefficients of b. */
  public void setMap(double[] quadratic, double[] linear, double[] constant) {
    b2 = quadratic;
    b1 = linear;
    b0 = constant;
  }

  /**
   * Minimises each entry. Where the function is constant or falls without end, the answer is the
   * point of the interval nearest 0.
   *
   * @param target where b is pulled
   * @param weight positive
   * @param t output; on entry a finite guess, and the nearer it is the less work is done
   * @param mapped output: b(t)
   * @param sensitivity output: the derivative of b(t) by {@code weight·target}
   */
  public void minimise(
      double[] target, double[] weight, double[] t, double[] mapped, double[] sensitivity) {
    for (int i = 0; i < count; i++) {
      double offset = b0[i] - target[i];
      double x = b2[i] == 0 ? ofLinearMap(i, offset, weight[i]) : near(i, offset, weight[i], t[i]);
      double varying = (b2[i] * x + b1[i]) * x;
      t[i] = x;
      mapped[i] = varying + b0[i];
      double slope = 2 * b2[i] * x + b1[i];
      double curvature = 2 * g2[i] + weight[i] * (slope * slope + 2 * b2[i] * (varying + offset));
      boolean free = x > lower[i] && x < upper[i] && curvature > 0;
      sensitivity[i] = free ? slope * slope / curvature : 0;
    }
  }

  private double ofLinearMap(int i, double offset, double weight) {
    double pull = weight * b1[i];
    double x = clip(i, -(g1[i] + pull * offset) / (2 * g2[i] + pull * b1[i]));
    return Double.isFinite(x) ? x : clip(i, 0);
  }

  /**
   * Takes Newton steps from the guess. With the pull p = weight·(b − target) at a stationary point,
   * g + p·b touches the function there from below; if that is convex, the point is the minimiser.
   */
  private double near(int i, double offset, double weight, double guess) {
    double x = clip(i, guess);
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double slope = 2 * b2[i] * x + b1[i];
      double pull = weight * ((b2[i] * x + b1[i]) * x + offset);
      double convexity = 2 * (g2[i] + pull * b2[i]);
      double curvature = convexity + weight * slope * slope;
      if (!(curvature > 0)) {
        break;
      }
      double next = clip(i, x - (2 * g2[i] * x + g1[i] + pull * slope) / curvature);
      double bend = Math.abs(b2[i] * (next - x));
      x = next;
      if (weight * bend * (Math.abs(slope) + bend) <= LAST_STEP * curvature) {
        if (convexity >= 0) {
          return x;
        }
        break;
      }
    }
    return byRoots(i, offset, weight);
  }

  /** Compares the real roots of the derivative, clipped to the interval, and its finite ends. */
  private double byRoots(int i, double offset, double weight) {
    int found =
        Cubic.realRoots(
            2 * weight * b2[i] * b2[i],
            3 * weight * b2[i] * b1[i],
            2 * g2[i] + weight * (b1[i] * b1[i] + 2 * b2[i] * offset),
            g1[i] + weight * b1[i] * offset,
            roots);
    double best = clip(i, 0);
    for (int r = 0; r < found + 2; r++) {
      double x = r < found ? clip(i, roots[r]) : r == found ? lower[i] : upper[i];
      if (Double.isFinite(x) && rise(i, offset, weight, best, x) < 0) {
        best = x;
      }
    }
    return best;
  }

  /** Returns the value at y less that at x, factored so that a distant target cancels exactly. */
  private double rise(int i, double offset, double weight, double x, double y) {
    double misses = (b2[i] * x + b1[i]) * x + (b2[i] * y + b1[i]) * y + 2 * offset;
    return (y - x) * (g2[i] * (x + y) + g1[i] + weight / 2 * (b2[i] * (x + y) + b1[i]) * misses);
  }

  private double clip(int i, double x) {
    return x < lower[i] ? lower[i] : x > upper[i] ? upper[i] : x;
  }
}
