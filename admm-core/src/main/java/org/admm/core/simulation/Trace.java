package org.admm.core.simulation;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;
import org.admm.core.internal.system.TrackingCost;

/**
 * The inputs, the states or the outputs of a {@link Simulation}, with what the controller was asked
 * of them. As in a plan, step k has u_k, x_{k+1} and y_k.
 */
public final class Trace {
  /** The arrays that a trace keeps. */
  static final int ARRAYS = 5;

  private final int width;
  private final double[] values;
  private final double[] lower;
  private final double[] upper;
  private final double[] references;
  private final double[] seen;
  private int steps;

  Trace(int capacity, int width) {
    this.width = width;
    values = new double[capacity * width];
    lower = new double[values.length];
    upper = new double[values.length];
    references = new double[values.length];
    seen = new double[values.length];
    Arrays.fill(seen, Double.NaN);
  }

  /** Returns the number of entries of a step. */
  public int width() {
    return width;
  }

  /** Returns a true value. */
  public double value(int step, int entry) {
    return values[index(step, entry)];
  }

  /** Returns a copy of a step's true values. */
  public double[] values(int step) {
    return IntStream.range(0, width).mapToDouble(entry -> value(step, entry)).toArray();
  }

  /** Returns a lower bound, which is infinite if there is none. */
  public double lower(int step, int entry) {
    return lower[index(step, entry)];
  }

  /** Returns an upper bound. */
  public double upper(int step, int entry) {
    return upper[index(step, entry)];
  }

  /** Returns the value that cost least, or NaN if the entry had no quadratic weight. */
  public double reference(int step, int entry) {
    return references[index(step, entry)];
  }

  /**
   * Returns what the controller knew at the start of a step, when only outputs were measured: an
   * output's reading, or the estimate of x_k. Otherwise it is NaN.
   */
  public double seen(int step, int entry) {
    return seen[index(step, entry)];
  }

  void add(double[] now, TrackingCost cost) {
    System.arraycopy(now, 0, values, steps * width, width);
    for (int i = 0; i < width; i++) {
      references[steps * width + i] = cost.weight(0, i, i) > 0 ? cost.reference(0, i) : Double.NaN;
    }
    steps++;
  }

  /** Takes the last step's bounds from a stage ahead, since the stages before it may have none. */
  void addLimits(FlatProblem problem, ProblemField least, ProblemField most, int ahead) {
    for (int k = steps == 1 ? 0 : ahead; k <= ahead && (steps + k) * width <= values.length; k++) {
      int from = Math.min(k, problem.stages() - 1) * problem.stride(least);
      System.arraycopy(problem.stated(least), from, lower, (steps - 1 + k) * width, width);
      System.arraycopy(problem.stated(most), from, upper, (steps - 1 + k) * width, width);
    }
  }

  void see(int entry, double value) {
    seen[index(steps - 1, entry)] = value;
  }

  private int index(int step, int entry) {
    return Objects.checkIndex(step, steps) * width + Objects.checkIndex(entry, width);
  }
}
