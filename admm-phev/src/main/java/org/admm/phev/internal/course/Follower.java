package org.admm.phev.internal.course;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.internal.powertrain.Load;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Powertrain;
import org.admm.phev.internal.powertrain.Stage;

/** Slows a cycle down wherever a vehicle lacks the power, the gear or the charge to follow it. */
public final class Follower {
  /** The vehicle keeps this much energy, in kJ, so that rounding cannot make it fall short. */
  private static final double MARGIN = 1e-3;

  private Follower() {}

  /**
   * At each second the vehicle aims for the cycle's speed, with the most charge that it can have.
   */
  public static DriveCycle follow(Powertrain powertrain, DriveCycle cycle, double initialSoc) {
    Pack pack = powertrain.pack;
    double empty = pack.soc(pack.energy(pack.minSoc) + MARGIN);
    double[] speeds = new double[cycle.durationSeconds() + 1];
    speeds[0] = cycle.speed(0);
    double soc = initialSoc;
    for (int step = 0; step < cycle.durationSeconds(); step++) {
      int now = step;
      double charge = soc;
      // The most charge after the step, or NaN if the vehicle lacks the power.
      DoubleUnaryOperator reach =
          to -> {
            Load load = Route.load(powertrain, cycle, now, speeds[now], to);
            return powertrain.canDrive(load)
                ? pack.after(charge, new Stage(powertrain, load).leastTerminals)
                : Double.NaN;
          };
      DoublePredicate possible = to -> reach.applyAsDouble(to) >= Math.min(charge, empty);
      double wanted = cycle.speed(step + 1);
      boolean slows = !possible.test(wanted) && possible.test(0);
      speeds[step + 1] = slows ? Stage.most(0, wanted, possible) : wanted;
      double next = reach.applyAsDouble(speeds[step + 1]);
      soc = Double.isNaN(next) ? soc : pack.clip(next);
    }
    return cycle.withSpeeds(speeds);
  }
}
