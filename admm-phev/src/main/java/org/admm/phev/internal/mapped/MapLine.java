package org.admm.phev.internal.mapped;

import org.admm.phev.internal.table.Knots;
import org.admm.phev.vehicle.MachineMap;

/** A map at one speed: a figure that is linear in the machine's power between knots. */
final class MapLine {
  final double[] powers;
  private final double[] values;

  MapLine(MachineMap map, double[] torques, double speed, double scale) {
    powers = new double[torques.length];
    values = new double[torques.length];
    for (int i = 0; i < torques.length; i++) {
      powers[i] = torques[i] * speed / 1000;
      values[i] = scale * map.at(speed, torques[i]);
    }
  }

  double at(double power) {
    return Knots.at(powers, values, power);
  }

  /** Returns the first knot beyond a power on the way to a limit, or else the limit. */
  double next(double from, double limit) {
    int i = Knots.below(powers, from);
    if (limit > from) {
      i += powers[i] > from ? 0 : 1;
      return i < powers.length ? Math.min(powers[i], limit) : limit;
    }
    i -= powers[i] < from ? 0 : 1;
    return i >= 0 ? Math.max(powers[i], limit) : limit;
  }
}
