package org.admm.phev.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.api.Solution;
import org.admm.phev.internal.course.Course;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Parabola;
import org.admm.phev.internal.powertrain.Powertrain;
import org.admm.phev.internal.powertrain.Split;
import org.admm.phev.internal.powertrain.Stage;

/**
 * The modes of a trip, stage by stage. The input is the power of the engine or of a plug, the cost
 * is the fuel, and the map is the energy that the battery gains. What the friction brakes must
 * {@link Corridor#shed} is the disturbance.
 *
 * <p>A gear has the modes off and on. Tables are not convex, so <i>on</i> comes as a lower and an
 * upper range, unless a minimum running time needs it whole. Either every gear has its modes, or
 * the caller {@link #select selects} the gears of each stage and there is one set.
 */
public final class StageFits {
  /** In kJ. */
  private static final double TIE_BREAK = 1e-6;

  private final Course course;
  private final Powertrain powertrain;

  /** Those of the course, until they are replaced. */
  private final Stage[] stages;

  /** The gain of each stage at the least cost, and the most that it can gain. */
  private final double[] leastGain;

  private final double[] mostGain;

  /** The option with the engine off and on, by stage, or −1; empty if every gear has its modes. */
  private final int[][] selected;

  private final int perGear;
  private final ModeTable[] modes;
  private final Pack.Losses[] losses;
  private final double[][] switchFuel;
  private double[] gains = {};

  /** The gain that {@link #truePower} still owes. A new fit forgets it. */
  private double carried;

  public StageFits(Course course, boolean selectsGears) {
    this.course = course;
    powertrain = course.powertrain;
    stages = course.stages.clone();
    leastGain = new double[course.count];
    mostGain = new double[course.count];
    losses = new Pack.Losses[course.count];
    selected = new int[selectsGears ? 2 : 0][course.count];
    perGear = isExact(powertrain) || course.dwell.run() > 1 ? 2 : 3;
    modes = new ModeTable[perGear * (selectsGears ? 1 : powertrain.gears)];
    switchFuel = new double[modes.length][modes.length];
    for (int from = 0; from < modes.length; from++) {
      String gear = modes.length > perGear ? "gear " + (from / perGear + 1) + ", " : "";
      String range = List.of("off", "on", "on, high").get(from % perGear);
      modes[from] = new ModeTable(gear + range, course.count, runs(from));
      for (int to = 0; to < modes.length; to++) {
        switchFuel[from][to] =
            powertrain.switchFuel(
                Stage.option(from / perGear, runs(from)), Stage.option(to / perGear, runs(to)));
      }
    }
  }

  /** Returns whether the quadratics are the vehicle itself, so that there is nothing to refine. */
  public static boolean isExact(Powertrain powertrain) {
    return powertrain.isQuadratic && !powertrain.wears();
  }

  /** Returns the option that a mode stands for at a stage, or −1. */
  public int option(int k, int mode) {
    return selected.length > 0
        ? selected[runs(mode) ? 1 : 0][k]
        : Stage.option(mode / perGear, runs(mode));
  }

  public boolean runs(int mode) {
    return mode % perGear != 0;
  }

  /** Returns a mode of an option. */
  public int mode(int option) {
    return (selected.length > 0 ? 0 : perGear * Stage.gear(option)) + (Stage.runs(option) ? 1 : 0);
  }

  /** Returns a corridor that follows these fits. */
  public Corridor newCorridor() {
    return new Corridor(leastGain, mostGain, course.pack.energy(course.pack.maxSoc));
  }

  /** Sets a stage and its two options, of which one may be −1. It must then be fitted again. */
  public void select(int k, Stage stage, int off, int on) {
    stages[k] = stage;
    selected[0][k] = off;
    selected[1][k] = on;
  }

  /** Fits one pair of quadratics to the whole range of each option, as the paper does. */
  public void fitWhole(int k, Pack.Losses battery) {
    fit(k, battery, Double.NaN, 0);
  }

  /**
   * Fits each option so that it is exact for a price of energy within a share of this one. The
   * lower range ends at the true best point for the lowest such price, and the upper starts at that
   * for the highest.
   */
  public void fit(int k, Pack.Losses battery, double price, double spread) {
    losses[k] = battery;
    carried = 0;
    double leastCost = Double.POSITIVE_INFINITY;
    mostGain[k] = Double.NEGATIVE_INFINITY;
    for (ModeTable mode : modes) {
      mode.withdraw(k);
    }
    for (int mode = 0; mode < modes.length; mode++) {
      if (mode % perGear == 2 || !stages[k].offers(option(k, mode))) {
        continue;
      }
      Split split = stages[k].in(option(k, mode));
      List<Parabola> parabolas = split.parabolas();
      tabulateGains(split, battery);
      if (parabolas != null) {
        Quadratics.exactly(split, parabolas, modes[mode], k);
      } else if (Double.isNaN(price) || !runs(mode)) {
        Quadratics.overWholeRange(
            split, gains, powertrain.hasSteadyCurve || powertrain.hasFreeEngine, modes[mode], k);
      } else if (perGear == 2) {
        Quadratics.throughBestPoint(split, gains, price, modes[mode], k);
      } else if (powertrain.hasSteadyCurve) {
        // If all stages left out the same middle, a schedule could not trim its charge. So the two
        // ranges meet, and stages take them in turns, to leave room for less power and for more.
        Quadratics.aroundPrices(split, gains, price, price, modes[mode], modes[mode + 1], k);
        modes[mode + k % 2].addCost(k, TIE_BREAK);
      } else {
        Quadratics.aroundPrices(
            split,
            gains,
            price * (1 - spread),
            price * (1 + spread),
            modes[mode],
            modes[mode + 1],
            k);
      }
      double fuel = split.fuel[0];
      if (fuel < leastCost || (fuel == leastCost && gains[0] > leastGain[k])) {
        leastCost = fuel;
        leastGain[k] = gains[0];
      }
      mostGain[k] = Math.max(mostGain[k], gains[split.last()]);
    }
  }

  /**
   * Returns the power that truly gains what a mode's fit says of this one. Call it stage by stage.
   *
   * <p>The fit of a free engine, and that of a whole range, follow the convex hull of a table that
   * can be much worse between its corners. So the power goes to the nearest corner, and the error
   * in charge is carried to the next stage.
   */
  public double truePower(int k, int mode, double power) {
    if (isExact(powertrain) || !modes[mode].isOffered(k)) {
      return power;
    }
    // An end is a point of the table, and just beside one an engine may need another speed.
    double end = modes[mode].endAt(k, power);
    if (!Double.isNaN(end)) {
      return end;
    }
    Split split = stages[k].in(option(k, mode));
    double gain = modes[mode].gain(k, power);
    boolean followsHull = powertrain.hasFreeEngine || perGear == 2;
    if (!followsHull || !runs(mode)) {
      return split.powerFor(losses[k].terminals(gain));
    }
    tabulateGains(split, losses[k]);
    int corner = nearestCorner(split.cost, gain + carried);
    carried += gain - gains[corner];
    return split.power[corner];
  }

  private int nearestCorner(double[] cost, double gain) {
    int[] hull = new int[cost.length];
    int size = 0;
    for (int i = 0; i < cost.length; i++) {
      while (size > 1
          && slope(cost, hull[size - 2], hull[size - 1]) > slope(cost, hull[size - 2], i)) {
        size--;
      }
      hull[size++] = i;
    }
    int nearest = 0;
    for (int i = 1; i < size; i++) {
      nearest =
          Math.abs(gains[hull[i]] - gain) < Math.abs(gains[nearest] - gain) ? hull[i] : nearest;
    }
    return nearest;
  }

  private double slope(double[] cost, int from, int to) {
    return (cost[to] - cost[from]) / (gains[to] - gains[from]);
  }

  /**
   * Returns the modes of a stretch. Any stages left over in the horizon do nothing.
   *
   * @param stopping by stage, what it costs more to have the engine off and not running
   */
  public Modes modes(int from, int to, int horizon, IntToDoubleFunction stopping) {
    Mode[] choices = new Mode[modes.length];
    for (int mode = 0; mode < modes.length; mode++) {
      choices[mode] = modes[mode].between(from, to, horizon, runs(mode) ? k -> 0 : stopping);
      if (runs(mode) && course.dwell.run() > 1) {
        choices[mode] =
            choices[mode].with(ModeField.MINIMUM_STAGES, shortestRuns(from, to, horizon));
      }
    }
    return Modes.of(choices)
        .withSwitchCost(switchFuel)
        .withInitial(mode(course.initialState.option()));
  }

  /**
   * States the first stages as a problem. With quadratics and an engine that is always on, it is
   * the paper's own, and has no modes.
   *
   * @param bound the least energy at the start of each stage
   * @param corridor fitted to those stages
   */
  public ControlProblem.Builder problem(int horizon, double[] bound, Corridor corridor) {
    double[] shed = new double[horizon];
    corridor.shed(0, horizon, shed);
    ControlProblem.Builder problem =
        ControlProblem.horizon(horizon)
            .initialState(corridor.bound[0])
            .set(Field.C, shed)
            .set(Field.STATE_LOWER, Arrays.copyOfRange(bound, 1, horizon + 1))
            .set(Field.STATE_UPPER, ceiling(0, horizon, horizon, corridor));
    return hasNoModes()
        ? onlyModes().asInputOf(problem)
        : problem.modes(0, modes(0, horizon, horizon, k -> 0));
  }

  /**
   * Returns the most energy after each stage of a stretch. Where the battery must be nearly full,
   * the vehicle hits that exactly with its brakes, which no fit can. So there the fits may overfill
   * it by a second of the motor's power.
   */
  public double[] ceiling(int from, int to, int horizon, Corridor corridor) {
    Pack pack = course.pack;
    double full = pack.energy(pack.maxSoc);
    double width =
        isExact(powertrain) && selected.length == 0
            ? 0
            : Math.min(powertrain.motorMax, (full - pack.energy(pack.minSoc)) / 2);
    double[] ceiling = new double[horizon];
    for (int i = 0; i < horizon; i++) {
      ceiling[i] = Math.max(full, corridor.floor[Math.min(to, from + i + 1)] + width);
    }
    return ceiling;
  }

  /** Returns the mode that a solution has at a stage. */
  public int modeOf(Solution solution, int k) {
    return hasNoModes() ? onlyMode(k) : solution.mode(k, 0);
  }

  private boolean hasNoModes() {
    return isExact(powertrain) && powertrain.alwaysOn && selected.length == 0;
  }

  private int onlyMode(int k) {
    return modes[0].isOffered(k) ? 0 : 1;
  }

  /** A run ends early where the engine cannot go on, as at parking, and with the stretch. */
  private double[] shortestRuns(int from, int to, int horizon) {
    double[] shortest = new double[horizon];
    for (int i = horizon - 1, left = 0; i >= 0; i--) {
      left = from + i < to && stages[from + i].canRun ? left + 1 : 0;
      shortest[i] = Math.max(1, Math.min(left, course.dwell.run()));
    }
    return shortest;
  }

  /** Joins the modes of stages that offer only one each, with the fuel of their switches. */
  private ModeTable onlyModes() {
    var joined = new ModeTable("", course.count, true);
    for (int k = 0, before = mode(course.initialState.option()); k < course.count; k++) {
      int mode = onlyMode(k);
      joined.copy(k, modes[mode]);
      joined.addCost(k, switchFuel[before][mode]);
      before = mode;
    }
    return joined;
  }

  private void tabulateGains(Split split, Pack.Losses battery) {
    double[] terminals = split.terminals;
    gains = gains.length < terminals.length ? new double[2 * terminals.length] : gains;
    for (int i = 0; i < terminals.length; i++) {
      gains[i] = battery.gain(terminals[i]);
    }
  }
}
