package org.admm.phev.vehicle;

import java.util.List;
import org.admm.phev.internal.table.Knots;
import org.jspecify.annotations.Nullable;

/**
 * How the fuel of a {@link MappedVehicle} becomes power. In every layout the motor drives the
 * gearbox's input shaft. Every constructor throws an {@link IllegalArgumentException} that names a
 * figure out of range.
 */
public sealed interface Layout {
  /** Returns the most power of the engine or the fuel cell. */
  double maxKw();

  /** Returns the fuel that one start of it costs. */
  double startFuelKj();

  /** A layout with a combustion engine. */
  sealed interface WithEngine extends Layout {
    /** Returns the engine. */
    MappedVehicle.Engine engine();
  }

  /**
   * The engine turns with the shaft.
   *
   * @param engine the combustion engine
   * @param launchClutch whether in first gear, while the shaft turns slower than the engine can,
   *     the engine may run at its lowest speed. Its torque reaches the shaft, and the slip is lost.
   * @param dragTorque what an engine that cannot be declutched takes from the shaft while it is
   *     off, with none below the first speed; null for one that can be
   */
  record Parallel(
      MappedVehicle.Engine engine, boolean launchClutch, @Nullable TorqueLimit dragTorque)
      implements WithEngine {
    /** Makes the layout of an engine behind a plain clutch. */
    public Parallel(MappedVehicle.Engine engine) {
      this(engine, false, null);
    }

    @Override
    public double maxKw() {
      return engine.torqueLimit().maxKw();
    }

    @Override
    public double startFuelKj() {
      return engine.startFuelKj();
    }
  }

  /**
   * The engine runs at any speed and torque, also at rest, and drives only a generator.
   *
   * @param engine the combustion engine
   * @param generator the machine that it drives
   * @param ratio of the generator's speed to the engine's
   */
  record Series(MappedVehicle.Engine engine, Generator generator, double ratio)
      implements WithEngine {
    /** Checks the figures. */
    public Series {
      Ranges.require("ratio", ratio, 0.01, 100);
      double[] own = generator.torqueLimit.speedRadS();
      double[] driven = engine.torqueLimit().speedRadS();
      if (ratio * driven[0] >= own[own.length - 1] || ratio * driven[driven.length - 1] <= own[0]) {
        throw new IllegalArgumentException(
            "ratio is " + Ranges.text(ratio) + ", so no speed suits both generator and engine");
      }
    }

    @Override
    public double maxKw() {
      return engine.torqueLimit().maxKw();
    }

    @Override
    public double startFuelKj() {
      return engine.startFuelKj();
    }
  }

  /**
   * A planetary gear has the engine on its carrier, a generator on its sun, and the shaft on its
   * ring. With the engine at a speed ω and a torque T, the generator turns at (1 + k)·ω − k·shaft
   * and holds T / (1 + k), and the shaft gets k·T / (1 + k). While the engine is off, the generator
   * spins without loss, within its speed limit.
   *
   * @param engine the combustion engine
   * @param generator the machine on the sun
   * @param ringToSun k, the ring's teeth over the sun's
   */
  record PowerSplit(MappedVehicle.Engine engine, Generator generator, double ringToSun)
      implements WithEngine {
    /** Checks the figures. */
    public PowerSplit {
      Ranges.require("ringToSun", ringToSun, 0.1, 20);
      if (generator.torqueLimit.speedRadS()[0] != 0) {
        throw new IllegalArgumentException(
            "ringToSun needs a generator whose torqueLimit starts at a speed of 0");
      }
    }

    @Override
    public double maxKw() {
      return engine.torqueLimit().maxKw();
    }

    @Override
    public double startFuelKj() {
      return engine.startFuelKj();
    }
  }

  /**
   * A series hybrid on a fuel cell, which is off or gives between its first and last power.
   *
   * @param powerKw rising net electric powers
   * @param gramsPerSecond the fuel at each, linear in between
   * @param startFuelKj the fuel that one start costs
   */
  record FuelCell(List<Double> powerKw, List<Double> gramsPerSecond, double startFuelKj)
      implements Layout {
    /** Checks the figures, and copies the lists. */
    public FuelCell {
      powerKw = List.copyOf(powerKw);
      gramsPerSecond = List.copyOf(gramsPerSecond);
      Ranges.requireRising("powerKw", Knots.of(powerKw), 0, 5000);
      Ranges.requirePower("powerKw, at its highest,", powerKw.get(powerKw.size() - 1));
      Ranges.requireEach("gramsPerSecond", Knots.of(gramsPerSecond), powerKw.size(), 0, 1e4);
      Ranges.requireStartFuel(startFuelKj);
    }

    @Override
    public double maxKw() {
      return powerKw.get(powerKw.size() - 1);
    }
  }

  /**
   * An electric machine that the engine drives. Its figures are looked up at the magnitude of its
   * speed.
   *
   * @param torqueLimit either way
   * @param efficiencyMap fractions, with negative torques for generating
   */
  record Generator(TorqueLimit torqueLimit, MachineMap efficiencyMap) {
    /** Checks the figures. */
    public Generator {
      MapChecks.requirePower(torqueLimit);
      MapChecks.requireEfficiencies(efficiencyMap);
    }
  }
}
