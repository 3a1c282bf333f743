package org.admm.phev.vehicle;

import java.util.Arrays;
import org.admm.phev.internal.table.Knots;

/** Efficiency against the fraction of full power, linear between the points. Immutable. */
public final class EfficiencyTable {
  private final double[] powerFractions;
  private final double[] efficiencies;

  /**
   * Makes a table from copies of the arrays.
   *
   * @throws IllegalArgumentException unless the fractions rise from 0 to 1 and each has an
   *     efficiency from 0.01 to 1. At no power the efficiency may also be 0.
   */
  public EfficiencyTable(double[] powerFractions, double[] efficiencies) {
    this.powerFractions = powerFractions.clone();
    this.efficiencies = efficiencies.clone();
    int points = powerFractions.length;
    if (points < 2 || powerFractions[0] != 0 || powerFractions[points - 1] != 1) {
      throw new IllegalArgumentException("powerFractions must start at 0 and end at 1");
    }
    if (efficiencies.length != points) {
      throw new IllegalArgumentException(
          "efficiencies has "
              + efficiencies.length
              + " entries for "
              + points
              + " power fractions");
    }
    Ranges.require("efficiencies[0]", efficiencies[0], 0, 1);
    for (int i = 1; i < points; i++) {
      if (!(powerFractions[i] > powerFractions[i - 1])) {
        throw new IllegalArgumentException(
            "powerFractions[" + i + "] is " + powerFractions[i] + "; the fractions must increase");
      }
      Ranges.requireEfficiency("efficiencies[" + i + "]", efficiencies[i]);
    }
  }

  /** Returns a copy of the fractions of full power. */
  public double[] powerFractions() {
    return powerFractions.clone();
  }

  /** Returns a copy of the efficiency at each fraction. */
  public double[] efficiencies() {
    return efficiencies.clone();
  }

  /**
   * Returns the efficiency at a fraction of full power.
   *
   * @throws IllegalArgumentException unless the fraction is from 0 to 1
   */
  public double at(double powerFraction) {
    Ranges.require("powerFraction", powerFraction, 0, 1);
    return Knots.at(powerFractions, efficiencies, powerFraction);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof EfficiencyTable table
        && Arrays.equals(powerFractions, table.powerFractions)
        && Arrays.equals(efficiencies, table.efficiencies);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(powerFractions) + Arrays.hashCode(efficiencies);
  }

  @Override
  public String toString() {
    return Arrays.toString(efficiencies) + " at " + Arrays.toString(powerFractions);
  }
}
