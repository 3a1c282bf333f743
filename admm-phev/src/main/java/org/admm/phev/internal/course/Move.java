package org.admm.phev.internal.course;

import java.util.Objects;
import org.admm.phev.internal.powertrain.Operation;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Powertrain;
import org.admm.phev.internal.powertrain.Split;
import org.admm.phev.internal.powertrain.Stage;

/**
 * One way through a stage.
 *
 * @param power that of the engine or the plug
 * @param from the state of charge before it
 * @param unlimited the one that it would leave in a battery without limits
 */
public record Move(Stage stage, int option, double power, double from, double unlimited) {
  /**
   * Returns the move that is asked for, or the nearest one that is allowed. Every strategy goes
   * through this, so none can break a limit.
   *
   * @param admitted the options to keep to, unless none of them can end at or above the floor
   * @param before the option of the stage before
   */
  public static Move nearest(
      Powertrain powertrain,
      Stage stage,
      long admitted,
      int before,
      double soc,
      int option,
      double power,
      double floor) {
    Pack pack = powertrain.pack;
    int taken = nearest(admitted, option);
    Move move =
        of(pack, stage, taken, Stage.runs(taken) == Stage.runs(option) ? power : 0, soc, floor);
    double enough = floor - pack.tolerance;
    if (move.unlimited < enough) {
      move = cheapestTo(powertrain, stage, admitted, before, soc, floor);
    }
    return move.unlimited < enough && admitted != stage.offered
        ? cheapestTo(powertrain, stage, stage.offered, before, soc, floor)
        : move;
  }

  /** Returns the state of charge after it. A battery that began outside its limits may stay so. */
  public double soc(Pack pack) {
    return Math.max(Math.min(from, pack.minSoc), Math.min(Math.max(from, pack.maxSoc), unlimited));
  }

  /** The motor stops generating into a full battery, and stops drawing on an empty one. */
  public Operation operation(Pack pack) {
    boolean limited = Math.abs(unlimited - soc(pack)) > 2 * pack.tolerance;
    return stage
        .in(option)
        .operation(power, limited ? pack.terminalsFor(from, soc(pack)) : Double.NaN);
  }

  /** Keeps the engine's state if it can, and then the gear. */
  private static int nearest(long options, int wanted) {
    int best = -1;
    int least = Integer.MAX_VALUE;
    for (long rest = options; rest != 0; rest &= rest - 1) {
      int option = Long.numberOfTrailingZeros(rest);
      int distance =
          Math.abs(option - wanted) + (Stage.runs(option) == Stage.runs(wanted) ? 0 : Long.SIZE);
      best = distance < least ? option : best;
      least = Math.min(least, distance);
    }
    return best;
  }

  private static Move of(
      Pack pack, Stage stage, int option, double power, double soc, double floor) {
    Split split = stage.in(option);
    double u = split.clip(power);
    double next = pack.after(soc, split.terminalsAt(u));
    if (split.last() > 0 && (next < floor || next > pack.maxSoc)) {
      u = split.powerFor(pack.terminalsFor(soc, next < floor ? floor : pack.maxSoc));
      next = pack.after(soc, split.terminalsAt(u));
    }
    return new Move(stage, option, u, soc, next);
  }

  /** Returns the move that reaches the floor at the least cost, or else comes nearest to it. */
  private static Move cheapestTo(
      Powertrain powertrain, Stage stage, long options, int before, double soc, double floor) {
    double enough = floor - powertrain.pack.tolerance;
    Move best = null;
    double least = Double.POSITIVE_INFINITY;
    for (long rest = options; rest != 0; rest &= rest - 1) {
      int option = Long.numberOfTrailingZeros(rest);
      Move move = of(powertrain.pack, stage, option, 0, soc, floor);
      double cost = powertrain.switchFuel(before, option) + stage.in(option).costAt(move.power);
      if (best == null
          || (best.unlimited >= enough
              ? move.unlimited >= enough && cost < least
              : move.unlimited > best.unlimited)) {
        best = move;
        least = cost;
      }
    }
    return Objects.requireNonNull(best);
  }
}
