package org.admm.phev.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Mode;
import org.admm.api.ModeField;

/** The range and the coefficients of one mode, by stage. */
final class ModeTable {
  /** The fields of a mode, and those of an input without modes, in the order of the columns. */
  private static final List<ModeField> OF_MODE =
      List.of(
          ModeField.LOWER,
          ModeField.UPPER,
          ModeField.COST_QUADRATIC,
          ModeField.COST_LINEAR,
          ModeField.COST_CONSTANT,
          ModeField.MAP_QUADRATIC,
          ModeField.MAP_LINEAR,
          ModeField.MAP_CONSTANT);

  private static final List<Field> OF_INPUT =
      List.of(
          Field.INPUT_LOWER,
          Field.INPUT_UPPER,
          Field.INPUT_COST_QUADRATIC,
          Field.INPUT_COST_LINEAR,
          Field.INPUT_COST_CONSTANT,
          Field.INPUT_MAP_QUADRATIC,
          Field.INPUT_MAP_LINEAR,
          Field.INPUT_MAP_CONSTANT);

  /** In kW. */
  private static final double AT_AN_END = 1e-3;

  private final String name;
  private final boolean runs;
  private final double[] lower;
  private final double[] upper;

  // The cost is α₂u² + α₁u + α₀, and the battery gains β₂u² + β₁u + β₀.
  private final double[] alpha2;
  private final double[] alpha1;
  private final double[] alpha0;
  private final double[] beta2;
  private final double[] beta1;
  private final double[] beta0;
  private final double[][] columns;

  /** Whether any stage has had a range of power. If none has, most columns are zero. */
  private boolean hasRange;

  ModeTable(String name, int stages, boolean runs) {
    this.name = name;
    this.runs = runs;
    lower = new double[stages];
    upper = new double[stages];
    alpha2 = new double[stages];
    alpha1 = new double[stages];
    alpha0 = new double[stages];
    beta2 = new double[stages];
    beta1 = new double[stages];
    beta0 = new double[stages];
    columns = new double[][] {lower, upper, alpha2, alpha1, alpha0, beta2, beta1, beta0};
  }

  void withdraw(int k) {
    lower[k] = Double.NaN;
  }

  void setLevel(int k, double power, double cost, double gain) {
    setRange(k, power, power);
    setCost(k, power, cost, 0, 0);
    setGain(k, power, gain, 0, 0);
  }

  void setRange(int k, double from, double to) {
    lower[k] = from;
    upper[k] = to;
    hasRange |= to != 0;
  }

  /** Sets the cost to {@code value + slope·(u − at) + bend·(u − at)²}. */
  void setCost(int k, double at, double value, double slope, double bend) {
    alpha2[k] = bend;
    alpha1[k] = slope - 2 * bend * at;
    alpha0[k] = value - (slope - bend * at) * at;
  }

  void setGain(int k, double at, double value, double slope, double bend) {
    beta2[k] = bend;
    beta1[k] = slope - 2 * bend * at;
    beta0[k] = value - (slope - bend * at) * at;
  }

  boolean isOffered(int k) {
    return !Double.isNaN(lower[k]);
  }

  /** Returns the end of the range that a power is at, to a solver's accuracy, or else NaN. */
  double endAt(int k, double power) {
    return power > upper[k] - AT_AN_END
        ? upper[k]
        : power < lower[k] + AT_AN_END ? lower[k] : Double.NaN;
  }

  double gain(int k, double power) {
    return (beta2[k] * power + beta1[k]) * power + beta0[k];
  }

  void addCost(int k, double cost) {
    alpha0[k] += cost;
  }

  /** Takes a stage of another mode. */
  void copy(int k, ModeTable other) {
    for (int i = 0; i < columns.length; i++) {
      columns[i][k] = other.columns[i][k];
    }
  }

  /** Makes it the input of a problem without modes. */
  ControlProblem.Builder asInputOf(ControlProblem.Builder problem) {
    for (int i = 0; i < columns.length; i++) {
      problem.set(OF_INPUT.get(i), columns[i]);
    }
    return problem;
  }

  /**
   * Returns the mode over a stretch. Beyond that, the engine is off and nothing is gained.
   *
   * @param extraCost what each stage costs more
   */
  Mode between(int from, int to, int horizon, IntToDoubleFunction extraCost) {
    double[] values = new double[horizon];
    Mode mode = Mode.of(name, 0, 0);
    for (int i = 0; i < columns.length; i++) {
      ModeField field = OF_MODE.get(i);
      boolean constant = field == ModeField.COST_CONSTANT;
      if (runs
          || hasRange
          || constant
          || field == ModeField.LOWER
          || field == ModeField.MAP_CONSTANT) {
        System.arraycopy(columns[i], from, values, 0, to - from);
        Arrays.fill(values, to - from, horizon, runs && field == ModeField.LOWER ? Double.NaN : 0);
        for (int k = from; constant && k < to; k++) {
          values[k - from] += extraCost.applyAsDouble(k);
        }
        mode = mode.with(field, values);
      }
    }
    return mode;
  }
}
