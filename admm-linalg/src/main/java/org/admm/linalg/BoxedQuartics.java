package org.admm.linalg;

/**
 * Finds, for many entries at once, the global minimiser over an interval of {@code g(t) + weight/2
 * · (b(t) − target)²}, where g is a convex quadratic and b is any quadratic.
 *
 * <p>All entries take Newton steps together, from their guesses and without branches. Those that do
 * not then prove to be global minimisers are finished one by one, by the roots of the cubic
 * derivative if need be.
 *
 * <p>The arrays given to it are kept, not copied. Not thread-safe.
 */
public final class BoxedQuartics {
  /** With fewer entries, starting the vector loops costs more than they save. */
  private static final int FEWEST_TOGETHER = 48;

  private static final int MOST_STEPS = 6;

  /** One step for all costs about as much as finishing this share of them one by one. */
  private static final double STRAGGLERS = 0.04;

  /** Rejects a t that is far nearer the vertex of b than 0, where the expanded cubic cancels. */
  private static final double CANCELLATION = BoxedQuartic.LAST_STEP / 100;

  private final BoxedQuartic single = new BoxedQuartic();
  private int count;
  private double[] g2 = {};
  private double[] g1 = {};
  private double[] b2 = {};
  private double[] b1 = {};
  private double[] b0 = {};
  private double[] lower = {};
  private double[] upper = {};

  // The coefficients of the derivative.
  private double[] c3 = {};
  private double[] c2 = {};
  private double[] c1 = {};
  private double[] c0 = {};

  /** The other iterate, and then how far each entry is from being rejected. */
  private double[] margin = {};

  /** Creates a minimiser with no entries. */
  public BoxedQuartics() {}

  /** Sets the number of entries and their intervals, whose ends may be infinite. */
  public void setIntervals(int count, double[] lower, double[] upper) {
    this.count = count;
    this.lower = lower;
    this.upper = upper;
    if (margin.length < count) {
      c3 = new double[count];
      c2 = new double[count];
      c1 = new double[count];
      c0 = new double[count];
      margin = new double[count];
    }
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
    if (count < FEWEST_TOGETHER) {
      for (int i = 0; i < count; i++) {
        finish(i, target[i], weight[i], t, mapped, sensitivity);
      }
      return;
    }
    formDerivative(target, weight);
    iterate(t);
    evaluate(t, mapped);
    formConvexity(target, weight, mapped);
    formSensitivity(weight, t, sensitivity);
    for (int i = nextRejected(0); i < count; i = nextRejected(i + 1)) {
      finish(i, target[i], weight[i], t, mapped, sensitivity);
    }
  }

  private void finish(
      int i, double target, double weight, double[] t, double[] mapped, double[] sensitivity) {
    single.g2 = g2[i];
    single.g1 = g1[i];
    single.b2 = b2[i];
    single.b1 = b1[i];
    single.offset = b0[i] - target;
    single.weight = weight;
    single.lower = lower[i];
    single.upper = upper[i];
    double best = single.minimiser(t[i]);
    t[i] = best;
    mapped[i] = (b2[i] * best + b1[i]) * best + b0[i];
    sensitivity[i] = single.sensitivity(best);
  }

  // The JIT vectorises only short loops, of about seven arrays, so the loops below stay apart.

  private void formDerivative(double[] target, double[] weight) {
    for (int i = 0; i < count; i++) {
      c0[i] = g1[i] + weight[i] * b1[i] * (b0[i] - target[i]);
    }
    for (int i = 0; i < count; i++) {
      c1[i] = 2 * g2[i] + weight[i] * (b1[i] * b1[i] + 2 * b2[i] * (b0[i] - target[i]));
    }
    for (int i = 0; i < count; i++) {
      double weighted = weight[i] * b2[i];
      c2[i] = 3 * weighted * b1[i];
      c3[i] = 2 * weighted * b2[i];
    }
  }

  /** Steps until few entries still move, and leaves those with a negative margin. */
  private void iterate(double[] t) {
    step(t, margin);
    for (int steps = 2; ; steps++) {
      step(margin, t);
      measureLastStep(t);
      if (steps == MOST_STEPS || countRejected() <= STRAGGLERS * count) {
        return;
      }
      System.arraycopy(t, 0, margin, 0, count);
    }
  }

  /** Always steps downhill, so an entry rests at an end of its interval only if it should. */
  private void step(double[] from, double[] to) {
    for (int i = 0; i < count; i++) {
      double t = from[i];
      double cubic = c3[i] * t;
      double inner = cubic + c2[i];
      double outer = inner * t + c1[i];
      to[i] = t - (outer * t + c0[i]) / Math.abs((cubic + inner) * t + outer);
    }
    for (int i = 0; i < count; i++) {
      to[i] = Math.max(lower[i], Math.min(upper[i], to[i]));
    }
  }

  private void measureLastStep(double[] t) {
    for (int i = 0; i < count; i++) {
      double slope = 2 * b2[i] * t[i] + b1[i];
      double doubt = Math.abs(t[i] - margin[i]) + CANCELLATION * Math.abs(t[i]);
      margin[i] = BoxedQuartic.LAST_STEP * Math.abs(slope) - Math.abs(b2[i]) * doubt;
    }
  }

  private void evaluate(double[] t, double[] mapped) {
    for (int i = 0; i < count; i++) {
      mapped[i] = (b2[i] * t[i] + b1[i]) * t[i] + b0[i];
    }
  }

  /**
   * For the pull p of the penalty at a stationary point, g + p·b touches the function there from
   * below. If it is convex, the point is the global minimiser. Its curvature replaces c0.
   */
  private void formConvexity(double[] target, double[] weight, double[] mapped) {
    for (int i = 0; i < count; i++) {
      c0[i] = 2 * (g2[i] + weight[i] * b2[i] * (mapped[i] - target[i]));
    }
  }

  private void formSensitivity(double[] weight, double[] t, double[] sensitivity) {
    for (int i = 0; i < count; i++) {
      double slope = 2 * b2[i] * t[i] + b1[i];
      double square = slope * slope;
      sensitivity[i] = square / (c0[i] + weight[i] * square);
    }
    // A sensitivity that is not a number, from a level function, rejects its entry too.
    for (int i = 0; i < count; i++) {
      margin[i] = Math.min(margin[i], c0[i]) + 0 * sensitivity[i];
    }
    for (int i = 0; i < count; i++) {
      double room = Math.min(t[i] - lower[i], upper[i] - t[i]);
      sensitivity[i] = Math.min(sensitivity[i], room * Double.MAX_VALUE);
    }
  }

  private int countRejected() {
    int rejected = 0;
    for (int i = 0; i < count; i++) {
      if (!(margin[i] >= 0)) {
        rejected++;
      }
    }
    return rejected;
  }

  private int nextRejected(int from) {
    for (int i = from; i < count; i++) {
      if (!(margin[i] >= 0)) {
        return i;
      }
    }
    return count;
  }
}
