package org.admm.phev.vehicle;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Refuses maps that no machine can have, which most often means a wrong unit. */
final class MapChecks {
  /** No engine is this poor at its best. */
  private static final double LEAST_BEST_EFFICIENCY = 0.03;

  private MapChecks() {}

  static void requirePower(TorqueLimit limit) {
    Ranges.requirePower("torqueLimit, as power in kW,", limit.maxKw());
  }

  static void requireEfficiencies(MachineMap map) {
    double[] speeds = map.speedRadS();
    double[] torques = map.torqueNm();
    double[][] values = map.values();
    for (int i = 0; i < speeds.length; i++) {
      for (int j = 0; j < torques.length; j++) {
        // An edge of the map holds beyond it too, where there is power.
        boolean idle =
            (speeds[i] == 0 && speeds.length > 1)
                || (torques[j] == 0 && j > 0 && j < torques.length - 1);
        double least = idle ? 0 : Ranges.LEAST_EFFICIENCY;
        if (values[i][j] < least || values[i][j] > 1) {
          Ranges.require("efficiencyMap" + place(speeds[i], torques[j]), values[i][j], least, 1);
        }
      }
    }
  }

  /** Throws if the efficiency is anywhere above 1. */
  static double bestEfficiency(Layout layout, MappedVehicle.Fuel fuel) {
    if (layout instanceof Layout.WithEngine burning) {
      return bestEfficiency(burning.engine(), fuel);
    }
    var cell = (Layout.FuelCell) layout;
    double best = 0;
    for (int i = 0; i < cell.powerKw().size(); i++) {
      double work = cell.powerKw().get(i);
      double burnt = cell.gramsPerSecond().get(i) * fuel.kjPerGram();
      if (work > burnt) {
        throw new IllegalArgumentException(
            "fuelCell.gramsPerSecond["
                + i
                + "] gives more power than its fuel holds; check the units, and fuel.kjPerGram");
      }
      best = work > 0 ? Math.max(best, work / burnt) : best;
    }
    return best;
  }

  /** Looks at the knots of the map and of the limit. */
  private static double bestEfficiency(MappedVehicle.Engine engine, MappedVehicle.Fuel fuel) {
    MachineMap map = engine.fuelMap();
    TorqueLimit limit = engine.torqueLimit();
    double[] torques = map.torqueNm();
    double[] speeds =
        DoubleStream.concat(Arrays.stream(map.speedRadS()), Arrays.stream(limit.speedRadS()))
            .filter(speed -> limit.at(speed) > 0)
            .toArray();
    double best = 0;
    for (double speed : speeds) {
      for (int j = 0; j <= torques.length; j++) {
        double torque =
            Math.min(limit.at(speed), j < torques.length ? torques[j] : Double.MAX_VALUE);
        double work = speed * torque / 1000;
        double burnt = map.at(speed, torque) * fuel.kjPerGram();
        if (work > burnt) {
          throw new IllegalArgumentException(
              "engine.fuelMap"
                  + place(speed, torque)
                  + " gives more work than its fuel holds; check the units, and that the map"
                  + " reaches the torque limit");
        }
        best = work > 0 ? Math.max(best, work / burnt) : best;
      }
    }
    return best;
  }

  static void requireFuelForWork(Layout layout, MappedVehicle.Fuel fuel) {
    double best = bestEfficiency(layout, fuel);
    if (best < LEAST_BEST_EFFICIENCY) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s at best %.2g%% efficient; check the units",
              layout instanceof Layout.FuelCell
                  ? "fuelCell.gramsPerSecond makes the fuel cell"
                  : "engine.fuelMap makes the engine",
              100 * best));
    }
  }

  private static String place(double speed, double torque) {
    return String.format(Locale.ROOT, " at %.1f rad/s and %.1f Nm", speed, torque);
  }
}
