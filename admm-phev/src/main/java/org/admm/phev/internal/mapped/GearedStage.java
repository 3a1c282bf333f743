package org.admm.phev.internal.mapped;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a step of driving, or a spell of parking, allows in each gear. Immutable. */
public final class GearedStage {
  /** Keeps a speed that is cut to the top within it, whatever the rounding. */
  private static final double JUST_BELOW = 1 - 1e-12;

  /** At the shaft, cut to what the vehicle can give. */
  public final double demand;

  /** The power that was cut off. */
  public final double missing;

  /** Whether no gear suits the speed. It is then cut to the highest. */
  public final boolean tooFast;

  /** Whether the engine can run in some gear. */
  public final boolean canRun;

  /** The least power at the terminals that any gear allows: with the engine running, and at all. */
  private final double leastRunning;

  private final double least;

  final boolean parked;
  private final @Nullable Split[] splits;

  /** A bit for each gear that can drive it with the engine running, and with it off. */
  private final int runningGears;

  private final int electricGears;

  /** Makes a stage of parking. */
  public GearedStage(Machines machines) {
    parked = true;
    demand = 0;
    missing = 0;
    tooFast = false;
    canRun = false;
    leastRunning = Double.POSITIVE_INFINITY;
    least = 0;
    splits = new Split[machines.gears];
    Arrays.fill(splits, new Split(machines));
    runningGears = 0;
    electricGears = -1;
  }

  public GearedStage(Machines machines, double meanSpeed, double shaftPower) {
    parked = false;
    tooFast = meanSpeed > machines.topSpeed;
    double speed = Math.min(meanSpeed, JUST_BELOW * machines.topSpeed);
    double[] shafts = new double[machines.gears];
    double[] motorMax = new double[machines.gears];
    double[] most = new double[machines.gears];
    var motors = new MotorLine[machines.gears];
    double strongest = 0;
    for (int gear = 0; gear < shafts.length; gear++) {
      shafts[gear] = machines.vehicle.gearbox().shaftRadS(gear + 1, speed);
      double byTorque = machines.motorLimit(shafts[gear]);
      most[gear] = Double.NEGATIVE_INFINITY;
      if (!Double.isNaN(byTorque)) {
        motors[gear] = machines.motorLine(shafts[gear]);
        motorMax[gear] =
            motors[gear].powerDrawing(machines.pack.mostOut - machines.auxiliary, byTorque);
        double engine = machines.engineLimit(shafts[gear]);
        most[gear] = motorMax[gear] + (Double.isNaN(engine) ? 0 : engine);
        strongest = Math.max(strongest, most[gear]);
      }
    }
    demand = Math.min(shaftPower, strongest);
    missing = shaftPower - demand;
    splits = new Split[machines.gears];
    double running = Double.POSITIVE_INFINITY;
    double off = Double.POSITIVE_INFINITY;
    int withEngine = 0;
    int withoutEngine = 0;
    for (int gear = 0; gear < shafts.length; gear++) {
      if (demand <= most[gear]) {
        var split = new Split(machines, shafts[gear], motors[gear], motorMax[gear], demand);
        splits[gear] = split;
        withEngine |= split.canRun() ? 1 << gear : 0;
        withoutEngine |= Double.isNaN(split.offTerminals) ? 0 : 1 << gear;
        running = split.canRun() ? Math.min(running, split.terminals[split.last()]) : running;
        off = split.offTerminals < off ? split.offTerminals : off;
      }
    }
    runningGears = withEngine;
    electricGears = withoutEngine;
    canRun = withEngine != 0;
    leastRunning = running;
    least = Math.min(running, off);
  }

  double leastTerminals(boolean alwaysOn) {
    return alwaysOn && canRun ? leastRunning : least;
  }

  /** Returns a gear that is {@link #offers offered}. */
  public Split in(int gear) {
    return Objects.requireNonNull(splits[gear]);
  }

  /** Returns whether the stage can be driven in a gear, with the engine running or off. */
  boolean offers(int gear, boolean runs, boolean alwaysOn) {
    int gears = runs ? runningGears : alwaysOn && canRun ? 0 : electricGears;
    return (gears >>> gear & 1) != 0;
  }
}
