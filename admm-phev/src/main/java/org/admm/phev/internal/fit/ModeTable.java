package org.admm.phev.internal.fit;

import java.util.Arrays;
import java.util.Map;
import org.admm.api.Mode;
import org.admm.api.ModeField;

/** The range and the coefficients of one mode, by stage. */
final class ModeTable {
  private final String name;
  private final boolean runs;
  private final double[] lower;
  private final double[] upper;

  // The fuel is α₂u² + α₁u + α₀, and the battery gains β₂u² + β₁u + β₀.
  private final double[] alpha2;
  private final double[] alpha1;
  private final double[] alpha0;
  private final double[] beta2;
  private final double[] beta1;
  private final double[] beta0;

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
  }

  void withdraw(int k) {
    lower[k] = Double.NaN;
  }

  void setLevel(int k, double power, double fuel, double gain) {
    setRange(k, power, power);
    setFuel(k, power, fuel, 0, 0);
    setGain(k, power, gain, 0, 0);
  }

  void setRange(int k, double from, double to) {
    lower[k] = from;
    upper[k] = to;
  }

  /** Sets the fuel to {@code value + slope·(u − at) + bend·(u − at)²}. */
  void setFuel(int k, double at, double value, double slope, double bend) {
    alpha2[k] = bend;
    alpha1[k] = slope - 2 * bend * at;
    alpha0[k] = value - (slope - bend * at) * at;
  }

  void setGain(int k, double at, double value, double slope, double bend) {
    beta2[k] = bend;
    beta1[k] = slope - 2 * bend * at;
    beta0[k] = value - (slope - bend * at) * at;
  }

  boolean isInside(int k, double power) {
    return power > lower[k] && power < upper[k];
  }

  double gain(int k, double power) {
    return (beta2[k] * power + beta1[k]) * power + beta0[k];
  }

  /** Beyond the stretch, the engine is off and nothing is gained. */
  Mode between(int from, int to, int horizon) {
    double[] values = new double[horizon];
    Arrays.fill(values, to - from, horizon, runs ? Double.NaN : 0);
    System.arraycopy(lower, from, values, 0, to - from);
    Mode mode = Mode.of(name, values, new double[] {0});
    Arrays.fill(values, to - from, horizon, 0);
    Map<ModeField, double[]> fields =
        runs
            ? Map.of(
                ModeField.UPPER, upper,
                ModeField.COST_QUADRATIC, alpha2,
                ModeField.COST_LINEAR, alpha1,
                ModeField.COST_CONSTANT, alpha0,
                ModeField.MAP_QUADRATIC, beta2,
                ModeField.MAP_LINEAR, beta1,
                ModeField.MAP_CONSTANT, beta0)
            : Map.of(ModeField.MAP_CONSTANT, beta0);
    for (Map.Entry<ModeField, double[]> field : fields.entrySet()) {
      System.arraycopy(field.getValue(), from, values, 0, to - from);
      mode = mode.with(field.getKey(), values);
    }
    return mode;
  }
}
