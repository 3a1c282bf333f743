package org.admm.phev.vehicle;

import java.util.Arrays;
import org.admm.phev.internal.table.Knots;

/**
 * The most torque of a machine against its speed, linear between the points. The machine cannot
 * turn at other speeds. Immutable.
 */
public final class TorqueLimit {
  private final double[] speeds;
  private final double[] torques;

  /**
   * Makes a limit from copies of the arrays.
   *
   * @throws IllegalArgumentException unless two or more speeds rise, and each has a torque
   */
  public TorqueLimit(double[] speedRadS, double[] torqueNm) {
    speeds = speedRadS.clone();
    torques = torqueNm.clone();
    Ranges.requireRising("speedRadS", speeds, 0, Ranges.MOST_SPEED);
    if (speeds.length < 2) {
      throw new IllegalArgumentException("speedRadS needs a lowest and a highest speed");
    }
    Ranges.requireEach("torqueNm", torques, speeds.length, 0, Ranges.MOST_TORQUE);
  }

  /** Returns a copy of the speeds. */
  public double[] speedRadS() {
    return speeds.clone();
  }

  /** Returns a copy of the torque at each speed. */
  public double[] torqueNm() {
    return torques.clone();
  }

  /** Returns the most torque at a speed, or NaN if the machine cannot turn at it. */
  public double at(double speedRadS) {
    boolean within = speedRadS >= speeds[0] && speedRadS <= speeds[speeds.length - 1];
    return within ? Knots.at(speeds, torques, speedRadS) : Double.NaN;
  }

  /** Returns the most power at any speed. */
  public double maxKw() {
    double most = 0;
    for (int i = 1; i < speeds.length; i++) {
      double slope = (torques[i] - torques[i - 1]) / (speeds[i] - speeds[i - 1]);
      double vertex = slope < 0 ? (speeds[i] - torques[i] / slope) / 2 : speeds[i];
      double speed = Math.max(speeds[i - 1], Math.min(speeds[i], vertex));
      most = Math.max(most, speed * at(speed) / 1000);
    }
    return most;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof TorqueLimit limit
        && Arrays.equals(speeds, limit.speeds)
        && Arrays.equals(torques, limit.torques);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(speeds) + Arrays.hashCode(torques);
  }

  @Override
  public String toString() {
    return Arrays.toString(torques) + " N·m at " + Arrays.toString(speeds) + " rad/s";
  }
}
