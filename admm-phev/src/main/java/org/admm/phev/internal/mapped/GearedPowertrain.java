package org.admm.phev.internal.mapped;

import java.util.Objects;
import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Trace;

/**
 * The simulated vehicle, on its true maps. Every strategy drives it, so all are charged by the same
 * model, and none can break a limit: a request that would is corrected.
 */
public final class GearedPowertrain implements Trace {
  /** One way through a stage, with the charge that it would leave in a battery without limits. */
  private record Move(int gear, boolean runs, double power, double fuel, double soc) {}

  private final GearedCourse course;
  private final Pack pack;
  private final Move[] moves;
  private final double[] motorPower;
  private final double[] socs;
  private int stage;
  private int gear;
  private boolean running;
  private double fuel;
  private int starts;
  private int shifts;
  private double missing;
  private int firstMissingStage = -1;

  public GearedPowertrain(GearedCourse course) {
    this.course = course;
    pack = course.pack;
    moves = new Move[course.count];
    motorPower = new double[course.count];
    socs = new double[course.count + 1];
    socs[0] = course.initialSoc;
  }

  public int presentGear() {
    return gear;
  }

  public boolean isRunning() {
    return running;
  }

  /** Drives the next stage. The vehicle does what it can to end it at or above the floor. */
  public void step(int inGear, boolean run, double power, double floor) {
    Move move = course.offers(stage, inGear, run) ? move(inGear, run, power, floor) : null;
    if (move == null || move.soc < floor - pack.tolerance) {
      move = cheapestTo(floor);
    }
    int k = stage++;
    moves[k] = move;
    fuel += move.fuel;
    starts += move.runs && !running ? 1 : 0;
    shifts += move.gear != gear ? 1 : 0;
    gear = move.gear;
    running = move.runs;
    Split split = course.stages[k].in(gear);
    socs[stage] = Math.max(pack.minSoc, Math.min(pack.maxSoc, move.soc));
    // The motor stops generating into a full battery, and stops drawing on an empty one.
    boolean limited = Math.abs(move.soc - socs[stage]) > 2 * pack.tolerance;
    motorPower[k] =
        limited
            ? split.motorPowerFor(pack.terminalsFor(socs[k], socs[stage]))
            : split.motorPower(move.power);
    double lacking = limited ? pack.energy(socs[stage]) - pack.energy(move.soc) : 0;
    if (lacking > 2 * PowerModel.CHARGE_TOLERANCE) {
      missing += lacking;
      firstMissingStage = firstMissingStage < 0 ? k : firstMissingStage;
    }
  }

  private Move move(int inGear, boolean run, double power, double floor) {
    Split split = course.stages[stage].in(inGear);
    double soc = socs[stage];
    double switching = course.machines.switchFuel(gear, running, inGear, run);
    if (!run) {
      return new Move(inGear, false, 0, switching, pack.after(soc, split.offTerminals));
    }
    double u = split.clip(power);
    double next = pack.after(soc, split.terminalsAt(u));
    if (next < floor || next > pack.maxSoc) {
      u = split.powerFor(pack.terminalsFor(soc, next < floor ? floor : pack.maxSoc));
      next = pack.after(soc, split.terminalsAt(u));
    }
    return new Move(inGear, true, u, switching + split.fuelAt(u), next);
  }

  /** Returns the move that reaches the floor for the least fuel, or else comes nearest to it. */
  private Move cheapestTo(double floor) {
    double enough = floor - pack.tolerance;
    Move best = null;
    for (int mode = 0; mode < 2 * course.machines.gears; mode++) {
      if (course.offers(stage, mode / 2, mode % 2 == 1)) {
        Move move = move(mode / 2, mode % 2 == 1, 0, floor);
        if (best == null
            || (best.soc >= enough
                ? move.soc >= enough && move.fuel < best.fuel
                : move.soc > best.soc)) {
          best = move;
        }
      }
    }
    return Objects.requireNonNull(best);
  }

  @Override
  public double fuel() {
    return fuel;
  }

  @Override
  public double fuel(int k) {
    return moves[k].fuel;
  }

  @Override
  public int starts() {
    return starts;
  }

  @Override
  public int shifts() {
    return shifts;
  }

  @Override
  public boolean running(int k) {
    return moves[k].runs;
  }

  @Override
  public int gear(int k) {
    return moves[k].gear;
  }

  @Override
  public double enginePower(int k) {
    return moves[k].power;
  }

  @Override
  public double motorPower(int k) {
    return motorPower[k];
  }

  @Override
  public double electricLoss(int k, boolean moving) {
    double auxiliary = course.stages[k].parked ? 0 : course.machines.auxiliary;
    return charge(k) - charge(k + 1) - motorPower[k] - auxiliary;
  }

  @Override
  public double charge(int k) {
    return pack.energy(socs[k]);
  }

  @Override
  public double soc(int k) {
    return socs[k];
  }

  @Override
  public double missing() {
    return missing;
  }

  @Override
  public int firstMissingStage() {
    return firstMissingStage;
  }
}
