package org.admm.phev.internal.powertrain;

import org.admm.phev.internal.table.Knots;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.TorqueLimit;

/** A machine's map and torque limit, from which a {@link Curve} is cut at each speed. */
final class Surface {
  final TorqueLimit limit;
  final double[] speeds;

  private final double[] torques;
  private final double[][] values;
  private final double scale;

  Surface(TorqueLimit limit, MachineMap map, double scale) {
    this.limit = limit;
    this.scale = scale;
    speeds = map.speedRadS();
    torques = map.torqueNm();
    values = map.values();
  }

  /** Returns the most power at a speed, or NaN if the machine cannot turn at it. */
  double mostPower(double speed) {
    return speed * limit.at(speed) / 1000;
  }

  Curve at(double speed) {
    int row = Knots.below(speeds, speed);
    double share = Knots.share(speeds, row, speed);
    double torquePerKw = speed > 0 ? 1000 / speed : 0;
    return new Curve() {
      @Override
      public double at(double power) {
        double torque = power * torquePerKw;
        int column = Knots.below(torques, torque);
        double across = Knots.share(torques, column, torque);
        double slower = Knots.blend(values[row], column, across);
        double faster = share == 0 ? slower : Knots.blend(values[row + 1], column, across);
        return scale * (slower + share * (faster - slower));
      }

      @Override
      public double[] knots() {
        double[] powers = new double[torques.length];
        for (int i = 0; i < powers.length; i++) {
          powers[i] = torques[i] * speed / 1000;
        }
        return powers;
      }
    };
  }
}
