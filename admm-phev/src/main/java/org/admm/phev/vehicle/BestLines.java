package org.admm.phev.vehicle;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.admm.phev.internal.table.Knots;

/** Reduces maps to efficiency against power alone. */
final class BestLines {
  private static final double[] FRACTIONS = {0, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.6, 0.8, 1};
  private static final int SPEEDS = 40;

  /** The battery's round trip is taken at this share of its full power. */
  private static final double TYPICAL_LOAD = 0.25;

  private BestLines() {}

  static Vehicle of(MappedVehicle vehicle) {
    MappedVehicle.Motor motor = vehicle.motor();
    MappedVehicle.Battery battery = vehicle.battery();
    return new Vehicle(
        vehicle.name(),
        vehicle.body().nearestBody(),
        new Vehicle.Engine(
            vehicle.layout().maxKw(),
            vehicle.layout().startFuelKj(),
            vehicle.layout() instanceof Layout.FuelCell cell
                ? line(cell, vehicle.fuel())
                : line(vehicle.engine().torqueLimit(), vehicle::engineEfficiency)),
        new Vehicle.Motor(
            motor.torqueLimit().maxKw(),
            line(motor.torqueLimit(), motor.efficiencyMap()::at),
            motor.regeneration()),
        new Vehicle.Battery(
            battery.circuit().energyKwh(1),
            battery.maxKw(),
            battery.minSoc(),
            battery.maxSoc(),
            roundTrip(battery),
            vehicle.ratings().chargerEfficiency()),
        vehicle.auxiliaryKw(),
        vehicle.transmissionEfficiency());
  }

  private static EfficiencyTable line(TorqueLimit limit, DoubleBinaryOperator efficiency) {
    double[] speeds = limit.speedRadS();
    double fullWatts = 1000 * limit.maxKw();
    double[] best = new double[FRACTIONS.length];
    for (int f = 1; f < best.length; f++) {
      for (int s = 0; s <= SPEEDS; s++) {
        double speed = speeds[0] + (speeds[speeds.length - 1] - speeds[0]) * s / SPEEDS;
        double torque = FRACTIONS[f] * fullWatts / speed;
        if (torque <= limit.at(speed)) {
          best[f] = Math.max(best[f], efficiency.applyAsDouble(speed, torque));
        }
      }
      // Full power may lie between two of the speeds tried.
      best[f] = usable(best[f] > 0 ? best[f] : best[f - 1]);
    }
    best[0] = best[1];
    return new EfficiencyTable(FRACTIONS, best);
  }

  private static EfficiencyTable line(Layout.FuelCell cell, MappedVehicle.Fuel fuel) {
    double[] powers = Knots.of(cell.powerKw());
    double[] grams = Knots.of(cell.gramsPerSecond());
    return new EfficiencyTable(
        FRACTIONS,
        Arrays.stream(FRACTIONS)
            .map(fraction -> Math.max(fraction, FRACTIONS[1]) * cell.maxKw())
            .map(kw -> usable(kw / (Knots.at(powers, grams, kw) * fuel.kjPerGram())))
            .toArray());
  }

  private static double roundTrip(MappedVehicle.Battery battery) {
    BatteryCircuit circuit = battery.circuit();
    double soc = (battery.minSoc() + battery.maxSoc()) / 2;
    double volts = Knots.at(circuit.soc(), circuit.volts(), soc);
    double amps = TYPICAL_LOAD * 1000 * battery.maxKw() / volts;
    return usable(
        (volts - amps * Knots.at(circuit.soc(), circuit.dischargeOhms(), soc))
            / (volts + amps * Knots.at(circuit.soc(), circuit.chargeOhms(), soc)));
  }

  private static double usable(double efficiency) {
    return Math.max(Ranges.LEAST_EFFICIENCY, Math.min(1, efficiency));
  }
}
