package org.admm.core.internal.plant;

import java.util.Arrays;

/** A user's function. Differences stand in for the derivatives that it does not give. */
public final class LambdaMap extends StageMap {
  /** Writes the values at (x, u, p). */
  public interface Values {
    void write(double[] x, double[] u, double[] p, double[] values);
  }

  /** Writes the derivatives by x and by u, row by row, or returns false. */
  public interface Slopes {
    boolean write(double[] x, double[] u, double[] p, double[] byStates, double[] byInputs);
  }

  // Steps as shares of a variable's size, which balance truncation against rounding.
  private static final double FIRST_STEP = 6e-6;
  private static final double SECOND_STEP = 1e-4;

  private final Values values;
  private final Slopes slopes;
  private final double[] sizes;
  private final double[] x;
  private final double[] u;
  private final double[] p;
  private final double[] byStates;
  private final double[] byInputs;
  private final double[] above;
  private final double[] below;
  private final double[] movedValue;
  private final double[] movedJacobian;

  /** Takes a typical size for each entry of (x, u, p). */
  public LambdaMap(
      Values values, Slopes slopes, int rows, int states, int inputs, int columns, double[] sizes) {
    super(rows, columns, sizes.length);
    this.values = values;
    this.slopes = slopes;
    this.sizes = sizes;
    x = new double[states];
    u = new double[inputs];
    p = new double[arguments - states - inputs];
    byStates = new double[rows * states];
    byInputs = new double[rows * inputs];
    above = new double[rows];
    below = new double[rows];
    movedValue = new double[rows];
    movedJacobian = new double[jacobian.length];
  }

  @Override
  public void evaluate(int order) {
    call(value);
    if (order > 0) {
      differentiate(value, jacobian);
    }
    for (int c = 0; order > 1 && c < columns; c++) {
      double at = point[c];
      double step = SECOND_STEP * Math.max(Math.abs(at), sizes[c]);
      point[c] = at + step;
      call(movedValue);
      differentiate(movedValue, movedJacobian);
      point[c] = at;
      for (int d = 0; d <= c; d++) {
        double sum = 0;
        for (int i = 0, e = d; i < rows; i++, e += columns) {
          sum += point[arguments + i] * (movedJacobian[e] - jacobian[e]);
        }
        hessian[c * columns + d] = Double.isFinite(sum) ? sum / step : 0;
      }
    }
  }

  private void differentiate(double[] here, double[] into) {
    int n = x.length;
    int m = u.length;
    split();
    Arrays.fill(byStates, 0);
    Arrays.fill(byInputs, 0);
    boolean given = slopes.write(x, u, p, byStates, byInputs);
    for (int i = 0; given && i < rows; i++) {
      System.arraycopy(byStates, i * n, into, i * columns, n);
      System.arraycopy(byInputs, i * m, into, i * columns + n, m);
    }
    for (int c = given ? n + m : 0; c < columns; c++) {
      double at = point[c];
      double step = FIRST_STEP * Math.max(Math.abs(at), sizes[c]);
      point[c] = at + step;
      call(above);
      point[c] = at - step;
      call(below);
      point[c] = at;
      // At the edge of the function's domain, one side has to do.
      for (int i = 0; i < rows; i++) {
        double rise = Double.isFinite(above[i]) ? above[i] - here[i] : here[i] - below[i];
        double fall = Double.isFinite(below[i]) ? here[i] - below[i] : rise;
        into[i * columns + c] = (rise + fall) / (2 * step);
      }
    }
  }

  private void call(double[] into) {
    split();
    Arrays.fill(into, 0);
    values.write(x, u, p, into);
  }

  private void split() {
    System.arraycopy(point, 0, x, 0, x.length);
    System.arraycopy(point, x.length, u, 0, u.length);
    System.arraycopy(point, x.length + u.length, p, 0, p.length);
  }
}
