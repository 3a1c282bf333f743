package org.admm.phev.trip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.vehicle.BatteryCircuit;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.TorqueLimit;
import org.admm.phev.vehicle.Vehicle;

/** Drives a plan again by the equations of docs/vehicles.md, with none of the product's model. */
final class MappedAudit {
  private static final double KW = 1e-6;
  private static final double SOC = 1e-8;

  private MappedAudit() {}

  static void obeysTheModel(Drive drive) {
    Trip trip = drive.trip();
    MappedVehicle car = trip.mappedVehicle().orElseThrow();
    BatteryCircuit cells = car.battery().circuit();
    double soc = trip.initialSoc();
    double kj = 0;
    int gear = 1;
    boolean on = false;
    for (int k = 0; k < trip.cycle().durationSeconds(); k++) {
      kj += drive.gear(k) != gear ? car.gearbox().shiftFuelKj() : 0;
      kj += drive.engineOn(k) && !on ? car.engine().startFuelKj() : 0;
      gear = drive.gear(k);
      on = drive.engineOn(k);
      double shaft =
          trip.cycle().meanSpeed(k)
              * car.gearbox().ratios().get(gear - 1)
              / car.gearbox().wheelRadiusM();
      double rotor = shaft * car.motor().ratio();
      double engine = drive.engineKw(k);
      double motor = drive.motorKw(k);
      require(engine + motor >= demand(car, trip.cycle(), k) - KW, "the demand", k);
      require(
          engine >= 0 && engine <= (on ? most(car.engine().torqueLimit(), shaft) : 0) + KW,
          "the engine's limit",
          k);
      require(
          Math.abs(motor) <= most(car.motor().torqueLimit(), rotor) + KW, "the motor's limit", k);
      kj += on ? car.fuel().kjPerGram() * bilinear(car.engine().fuelMap(), shaft, engine) : 0;
      double eta = bilinear(car.motor().efficiencyMap(), rotor, motor);
      double kw =
          (motor > 0 ? motor / eta : motor * eta)
              + (trip.cycle().parked(k) ? 0 : car.auxiliaryKw());
      require(Math.abs(kw) <= car.battery().maxKw() + KW, "the battery's power", k);
      double volts = linear(cells.soc(), cells.volts(), soc);
      double ohms = linear(cells.soc(), kw > 0 ? cells.dischargeOhms() : cells.chargeOhms(), soc);
      double amps = (volts - Math.sqrt(Math.max(0, volts * volts - 4000 * ohms * kw))) / (2 * ohms);
      soc -= amps / 3600 / cells.capacityAh();
      require(Math.abs(soc - drive.soc(k + 1)) <= SOC, "the circuit", k);
      require(
          soc >= car.battery().minSoc() - SOC && soc <= car.battery().maxSoc() + SOC,
          "the limits of charge",
          k);
    }
    assertThat(soc).as("the final charge").isGreaterThanOrEqualTo(trip.finalSoc() - SOC);
    assertThat(drive.fuelLitres() * car.fuel().gramsPerLitre() * car.fuel().kjPerGram())
        .isCloseTo(kj, within(1e-9 * (1 + kj)));
    assertThat(drive.energyBalance().residual()).isCloseTo(0, within(1e-7));
  }

  private static void require(boolean holds, String what, int step) {
    if (!holds) {
      throw new AssertionError("step " + step + " breaks " + what);
    }
  }

  private static double demand(MappedVehicle car, DriveCycle cycle, int k) {
    Vehicle.Body body = car.body().body().orElseThrow();
    double v = cycle.meanSpeed(k);
    double angle = Math.atan(cycle.grade(k));
    double road = 9.81 * (body.rollingResistance() * Math.cos(angle) + Math.sin(angle));
    double drag = 0.6 * body.dragCoefficient() * body.frontalAreaM2() * v * v;
    double wheels =
        v * (body.massKg() * (cycle.speed(k + 1) - cycle.speed(k) + road) + drag) / 1000;
    return wheels * Math.pow(car.transmissionEfficiency(), wheels > 0 ? -1 : 1);
  }

  /** NaN, which fails every comparison, outside the table. */
  private static double most(TorqueLimit limit, double speed) {
    double[] speeds = limit.speedRadS();
    boolean within = speed >= speeds[0] && speed <= speeds[speeds.length - 1];
    return within ? speed * linear(speeds, limit.torqueNm(), speed) / 1000 : Double.NaN;
  }

  private static double bilinear(MachineMap map, double speed, double kw) {
    double torque = speed > 0 ? 1000 * kw / speed : 0;
    double[] bySpeed =
        Arrays.stream(map.values())
            .mapToDouble(row -> linear(map.torqueNm(), row, torque))
            .toArray();
    return linear(map.speedRadS(), bySpeed, speed);
  }

  private static double linear(double[] xs, double[] ys, double x) {
    for (int i = 1; i < xs.length; i++) {
      if (x < xs[i]) {
        return ys[i - 1] + (ys[i] - ys[i - 1]) * Math.max(0, x - xs[i - 1]) / (xs[i] - xs[i - 1]);
      }
    }
    return ys[ys.length - 1];
  }
}
