package org.admm.phev.internal.fit;

import java.util.Arrays;
import org.admm.phev.internal.mapped.GearedCourse;
import org.admm.phev.internal.mapped.GearedStage;
import org.admm.phev.internal.mapped.Machines;
import org.admm.phev.internal.mapped.Pack;
import org.admm.phev.internal.mapped.Split;

/**
 * A lower bound on the fuel that holds for the true maps, and owes nothing to a fit: the Lagrangian
 * dual function at given prices. The battery is granted the least losses that it has at any charge
 * that the stage can start with.
 */
public final class PriceBound {
  private PriceBound() {}

  /** The prices must not be negative. */
  public static double of(GearedCourse course, double[] prices) {
    Pack pack = course.pack;
    int gears = course.machines.gears;
    // The least net fuel so far, by the present gear and state of the engine.
    double[] off = new double[gears];
    double[] on = new double[gears];
    Arrays.fill(off, 1, gears, Double.POSITIVE_INFINITY);
    Arrays.fill(on, Double.POSITIVE_INFINITY);
    double sum = -prices[0] * pack.energy(course.initialSoc);
    for (int k = 0; k < course.count; k++) {
      allowSwitches(course.machines, off, on);
      Pack.Losses losses = pack.leastLosses(course.floor[k], course.reach[k]);
      GearedStage stage = course.stages[k];
      for (int gear = 0; gear < gears; gear++) {
        off[gear] +=
            course.offers(k, gear, false)
                ? -prices[k] * losses.gain(stage.in(gear).offTerminals)
                : Double.POSITIVE_INFINITY;
        on[gear] +=
            course.offers(k, gear, true)
                ? leastNetFuel(stage.in(gear), losses, prices[k])
                : Double.POSITIVE_INFINITY;
      }
      double drop = prices[k] - (k + 1 < course.count ? prices[k + 1] : 0);
      sum += drop == 0 ? 0 : drop * pack.energy((drop > 0 ? course.floor : course.reach)[k + 1]);
    }
    return sum + Math.min(least(off), least(on));
  }

  private static void allowSwitches(Machines machines, double[] off, double[] on) {
    for (int gear = 0; gear < off.length; gear++) {
      off[gear] = Math.min(off[gear], on[gear]);
      on[gear] = Math.min(on[gear], off[gear] + machines.startFuel);
    }
    double shiftedOff = least(off) + machines.shiftFuel;
    double shiftedOn = least(on) + machines.shiftFuel;
    for (int gear = 0; gear < off.length; gear++) {
      off[gear] = Math.min(off[gear], shiftedOff);
      on[gear] = Math.min(on[gear], shiftedOn);
    }
  }

  /** Within a cell the net fuel is smooth, and a parabola finds how far it sags. */
  private static double leastNetFuel(Split split, Pack.Losses losses, double price) {
    double[] fuel = split.fuel;
    double left = fuel[0] - price * losses.gain(split.terminals[0]);
    double least = left;
    for (int i = 1; i < fuel.length; i++) {
      double right = fuel[i] - price * losses.gain(split.terminals[i]);
      double middle = (fuel[i - 1] + fuel[i]) / 2 - price * losses.gain(split.midway[i - 1]);
      double bend = left + right - 2 * middle;
      double rise = right - left;
      double lowest = Math.abs(rise) < 2 * bend ? middle - rise * rise / (8 * bend) : right;
      least = lowest < least ? lowest : least;
      left = right;
    }
    return Math.min(least, left - fuel[split.last()] + split.leastFuelBeyond);
  }

  private static double least(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    for (double value : values) {
      least = value < least ? value : least;
    }
    return least;
  }
}
