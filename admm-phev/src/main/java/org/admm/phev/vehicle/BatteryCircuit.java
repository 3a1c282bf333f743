package org.admm.phev.vehicle;

import java.util.Arrays;
import org.admm.phev.internal.table.Knots;

/**
 * A battery as a voltage behind a resistance. Both are linear in the state of charge between the
 * points, and constant beyond them. Immutable.
 */
public final class BatteryCircuit {
  private final double capacityAh;

  /** The charges, the volts, and the ohms out and in. */
  private final double[][] columns;

  /**
   * Makes a circuit from copies of the arrays.
   *
   * @param volts at open circuit
   * @throws IllegalArgumentException unless the charges rise, and each has its three figures
   */
  public BatteryCircuit(
      double capacityAh,
      double[] soc,
      double[] volts,
      double[] dischargeOhms,
      double[] chargeOhms) {
    this.capacityAh = capacityAh;
    columns =
        new double[][] {soc.clone(), volts.clone(), dischargeOhms.clone(), chargeOhms.clone()};
    Ranges.require("capacityAh", capacityAh, 0.01, 100_000);
    Ranges.requireRising("soc", columns[0], 0, 1);
    Ranges.requireEach("volts", columns[1], soc.length, 1, 5000);
    Ranges.requireEach("dischargeOhms", columns[2], soc.length, 0, 100);
    Ranges.requireEach("chargeOhms", columns[3], soc.length, 0, 100);
  }

  /** Returns the charge held at a state of charge of 1. */
  public double capacityAh() {
    return capacityAh;
  }

  /** Returns a copy of the states of charge. */
  public double[] soc() {
    return columns[0].clone();
  }

  /** Returns a copy of the open-circuit voltages. */
  public double[] volts() {
    return columns[1].clone();
  }

  /** Returns a copy of the resistances while it gives power. */
  public double[] dischargeOhms() {
    return columns[2].clone();
  }

  /** Returns a copy of the resistances while it takes power. */
  public double[] chargeOhms() {
    return columns[3].clone();
  }

  /** Returns the energy held at a state of charge: the integral of the open-circuit voltage. */
  public double energyKwh(double soc) {
    double meanVolts = 0;
    double from = 0;
    for (int i = 0; i <= columns[0].length; i++) {
      double to = i < columns[0].length ? Math.min(soc, columns[0][i]) : soc;
      meanVolts += (to - from) * Knots.at(columns[0], columns[1], (from + to) / 2);
      from = to;
    }
    return meanVolts * capacityAh / 1000;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof BatteryCircuit circuit
        && capacityAh == circuit.capacityAh
        && Arrays.deepEquals(columns, circuit.columns);
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(capacityAh) + Arrays.deepHashCode(columns);
  }

  @Override
  public String toString() {
    return capacityAh + " Ah at " + Arrays.toString(columns[1]) + " V";
  }
}
