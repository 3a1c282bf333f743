package org.admm.phev.internal.fit;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Mode;
import org.admm.api.Modes;
import org.admm.phev.internal.mapped.GearedCourse;
import org.admm.phev.internal.mapped.Pack;
import org.admm.phev.internal.mapped.Split;
import org.admm.phev.internal.model.Corridor;

/**
 * The modes of a trip with maps, stage by stage. The input is the engine's power, the cost is the
 * fuel, and the map is the energy that the battery gains. Each gear has three modes: the engine
 * off, and running in a lower and in an upper range.
 */
public final class StageFits {
  private static final int PER_GEAR = 3;
  private static final int OFF = 0;
  private static final int LOWER = 1;
  private static final int UPPER = 2;

  /** The gain of each stage with the least fuel, and the most that it can gain. */
  final double[] leastGain;

  final double[] mostGain;

  final GearedCourse course;
  private final ModeTable[] modes;
  private final Pack.Losses[] losses;
  private final double[][] switchFuel;
  private double[] gains = {};

  /** Follows the course's array of stages, but each must be fitted again once it is replaced. */
  public StageFits(GearedCourse course) {
    this.course = course;
    leastGain = new double[course.count];
    mostGain = new double[course.count];
    losses = new Pack.Losses[course.count];
    modes = new ModeTable[PER_GEAR * course.machines.gears];
    switchFuel = new double[modes.length][modes.length];
    for (int from = 0; from < modes.length; from++) {
      String range = from % PER_GEAR == OFF ? "off" : from % PER_GEAR == LOWER ? "on" : "on, high";
      modes[from] =
          new ModeTable("gear " + (gear(from) + 1) + ", " + range, course.count, runs(from));
      for (int to = 0; to < modes.length; to++) {
        switchFuel[from][to] =
            course.machines.switchFuel(gear(from), runs(from), gear(to), runs(to));
      }
    }
  }

  public static int gear(int mode) {
    return mode / PER_GEAR;
  }

  public static boolean runs(int mode) {
    return mode % PER_GEAR != OFF;
  }

  public static int mode(int gear, boolean runs) {
    return PER_GEAR * gear + (runs ? LOWER : OFF);
  }

  /** Returns a corridor that follows these fits. */
  public Corridor newCorridor() {
    return new Corridor(leastGain, mostGain, course.pack.energy(course.pack.maxSoc));
  }

  /** Fits one pair of quadratics to the whole range of each gear, as the paper does. */
  public void fitWhole(int k, Pack.Losses battery) {
    fit(k, battery, Double.NaN, Double.NaN);
  }

  /**
   * Fits each gear so that it is exact for a price of energy between these two. The lower range
   * ends at the true best point for the one, and the upper starts at that for the other.
   */
  public void fit(int k, Pack.Losses battery, double lowPrice, double highPrice) {
    losses[k] = battery;
    double leastFuel = Double.POSITIVE_INFINITY;
    double least = Double.NEGATIVE_INFINITY;
    for (int gear = 0; gear < course.machines.gears; gear++) {
      ModeTable off = modes[PER_GEAR * gear + OFF];
      ModeTable lower = modes[PER_GEAR * gear + LOWER];
      ModeTable upper = modes[PER_GEAR * gear + UPPER];
      off.withdraw(k);
      lower.withdraw(k);
      upper.withdraw(k);
      if (course.offers(k, gear, false)) {
        double gain = battery.gain(course.stages[k].in(gear).offTerminals);
        off.setLevel(k, 0, 0, gain);
        least = leastFuel > 0 ? gain : Math.max(least, gain);
        leastFuel = 0;
      }
      if (course.offers(k, gear, true)) {
        Split split = course.stages[k].in(gear);
        tabulateGains(split, battery);
        if (Double.isNaN(lowPrice)) {
          Quadratics.overWholeRange(split, gains, lower, k);
        } else {
          Quadratics.aroundPrices(split, gains, lowPrice, highPrice, lower, upper, k);
        }
        if (split.fuel[0] < leastFuel) {
          leastFuel = split.fuel[0];
          least = gains[0];
        }
      }
    }
    leastGain[k] = least;
    mostGain[k] = battery.gain(course.leastTerminals(k));
  }

  /** Returns the engine power that truly gains what a mode's fit says of this one. */
  public double truePower(int k, int mode, double power) {
    if (!runs(mode) || !course.offers(k, gear(mode), true) || !modes[mode].isInside(k, power)) {
      return power;
    }
    return course
        .stages[k]
        .in(gear(mode))
        .powerFor(losses[k].terminals(modes[mode].gain(k, power)));
  }

  /** Returns the modes of a stretch. Any stages left over in the horizon do nothing. */
  public Modes modes(int from, int to, int horizon) {
    Mode[] choices = new Mode[modes.length];
    Arrays.setAll(choices, mode -> modes[mode].between(from, to, horizon));
    return Modes.of(choices).withSwitchCost(switchFuel);
  }

  /**
   * States the first stages as a problem.
   *
   * @param bound the least energy at the start of each stage
   * @param corridor fitted to those stages
   */
  public ControlProblem problem(int horizon, double[] bound, Corridor corridor) {
    double[] shed = new double[horizon];
    corridor.shed(0, horizon, shed);
    return ControlProblem.horizon(horizon)
        .initialState(corridor.bound[0])
        .set(Field.C, shed)
        .set(Field.STATE_LOWER, Arrays.copyOfRange(bound, 1, horizon + 1))
        .set(Field.STATE_UPPER, ceiling(0, horizon, horizon, corridor))
        .modes(0, modes(0, horizon, horizon))
        .build();
  }

  /**
   * Returns the most energy after each stage of a stretch. Where the battery must be nearly full,
   * the vehicle hits that exactly with its brakes, which no mode can. So there the fits may
   * overfill it by a second of the motor's power.
   */
  public double[] ceiling(int from, int to, int horizon, Corridor corridor) {
    Pack pack = course.pack;
    double full = pack.energy(pack.maxSoc);
    double width = Math.min(course.machines.motorMax, (full - pack.energy(pack.minSoc)) / 2);
    double[] ceiling = new double[horizon];
    for (int i = 0; i < horizon; i++) {
      ceiling[i] = Math.max(full, corridor.floor[Math.min(to, from + i + 1)] + width);
    }
    return ceiling;
  }

  private void tabulateGains(Split split, Pack.Losses battery) {
    double[] terminals = split.terminals;
    gains = gains.length < terminals.length ? new double[2 * terminals.length] : gains;
    battery.gains(terminals, gains);
  }
}
