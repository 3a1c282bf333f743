package org.admm.phev.internal.powertrain;

import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a step of driving, or a spell of parking, allows. Immutable. An <i>option</i> is a gear with
 * the engine off or running, numbered by {@link #option}.
 */
public final class Stage {
  private static final int BISECTIONS = 50;

  /** In kW. No motor limits braking, so only the speed can rule this demand out. */
  private static final double HARD_BRAKING = -1e6;

  /** The load that it drives: the one asked for, cut to what the vehicle can do. */
  public final Load load;

  /** The power that was cut off. */
  public final double missing;

  /** Whether no gear suits the speed. It is then cut to the highest. */
  public final boolean tooFast;

  /** A bit for each option that is offered. There is always one. */
  public final long offered;

  /** Whether the engine can run in some gear. */
  public final boolean canRun;

  /** The least power at the terminals that any option allows. */
  public final double leastTerminals;

  private final Powertrain powertrain;
  private final @Nullable Split[] splits;

  public Stage(Powertrain powertrain, Load asked) {
    this.powertrain = powertrain;
    List<List<Line>> lines = powertrain.lines(asked);
    boolean possible = Powertrain.any(lines);
    tooFast = !possible && !powertrain.canDrive(asked.withMotion(asked.speed(), HARD_BRAKING));
    load = possible ? asked : nearest(asked);
    missing = Math.max(0, asked.demand() - load.demand());
    lines = possible ? lines : powertrain.lines(load);
    splits = new Split[lines.size()];
    long options = 0;
    boolean runs = false;
    double least = Double.POSITIVE_INFINITY;
    for (int option = 0; option < splits.length; option++) {
      if (!lines.get(option).isEmpty()) {
        Split split = Split.of(powertrain, lines.get(option));
        splits[option] = split;
        options |= 1L << option;
        runs |= runs(option);
        least = Math.min(least, split.terminals[split.last()]);
      }
    }
    offered = options;
    canRun = runs;
    leastTerminals = least;
  }

  public static int option(int gear, boolean runs) {
    return 2 * gear + (runs ? 1 : 0);
  }

  public static int gear(int option) {
    return option / 2;
  }

  public static boolean runs(int option) {
    return option % 2 == 1;
  }

  public static boolean has(long options, int option) {
    return option >= 0 && (options >>> option & 1) != 0;
  }

  public boolean offers(int option) {
    return has(offered, option);
  }

  /** Returns an option that is offered. */
  public Split in(int option) {
    return Objects.requireNonNull(splits[option]);
  }

  /**
   * Writes, for each option, a cost less the priced gain of energy that no power and no speed of
   * the engine beats; infinity if it is not offered.
   */
  public void boundNetCosts(Pack.Losses losses, double price, double[] bounds) {
    for (int option = 0; option < splits.length; option++) {
      bounds[option] = Double.POSITIVE_INFINITY;
      if (offers(option) && runs(option) && powertrain.hasFreeEngine) {
        for (Line line : powertrain.lines(load, gear(option), true)) {
          bounds[option] = Math.min(bounds[option], Split.of(line).leastNetCost(losses, price));
        }
      } else if (offers(option)) {
        bounds[option] = in(option).leastNetCost(losses, price);
      }
    }
  }

  private Load nearest(Load asked) {
    double speed =
        tooFast
            ? most(
                0,
                asked.speed(),
                slower -> powertrain.canDrive(asked.withMotion(slower, HARD_BRAKING)))
            : asked.speed();
    DoublePredicate possible = demand -> powertrain.canDrive(asked.withMotion(speed, demand));
    double least = possible.test(0) ? 0 : HARD_BRAKING;
    return asked.withMotion(
        speed,
        possible.test(asked.demand()) ? asked.demand() : most(least, asked.demand(), possible));
  }

  /** Returns the greatest value that is possible, between one that is and one that is not. */
  public static double most(double possible, double impossible, DoublePredicate test) {
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (possible + impossible) / 2;
      if (test.test(middle)) {
        possible = middle;
      } else {
        impossible = middle;
      }
    }
    return possible;
  }
}
