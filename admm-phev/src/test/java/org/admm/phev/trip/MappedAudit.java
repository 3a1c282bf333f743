package org.admm.phev.trip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.cycle.Prices;
import org.admm.phev.internal.table.Knots;
import org.admm.phev.vehicle.BatteryCircuit;
import org.admm.phev.vehicle.Layout;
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
    double cost = 0;
    int gear = 1;
    boolean on = false;
    for (int k = 0; k < trip.cycle().durationSeconds(); k++) {
      kj += drive.gear(k) != gear ? car.gearbox().shiftFuelKj() : 0;
      kj += drive.engineOn(k) && !on ? car.layout().startFuelKj() : 0;
      gear = drive.gear(k);
      on = drive.engineOn(k);
      double shaft =
          trip.cycle().meanSpeed(k)
              * car.gearbox().ratios().get(gear - 1)
              / car.gearbox().wheelRadiusM();
      double rotor = shaft * car.motor().ratio();
      double motor = drive.motorKw(k);
      Source source = source(drive, k, shaft);
      double demand = demand(car, trip.cycle(), k);
      require(
          source.toShaft + motor
              >= demand * (demand < 0 ? car.regeneration().at(trip.cycle().meanSpeed(k)) : 1) - KW,
          "the demand",
          k);
      require(
          Math.abs(motor) <= most(car.motor().torqueLimit(), rotor) + KW, "the motor's limit", k);
      require(
          !on || !(trip.cycle().zeroEmission(k) || trip.cycle().chargerKw(k) > 0), "the zone", k);
      require(drive.plugKw(k) >= 0 && drive.plugKw(k) <= trip.cycle().chargerKw(k), "the plug", k);
      kj += car.fuel().kjPerGram() * source.grams;
      double kw =
          drawn(car.motor().efficiencyMap(), rotor, motor)
              + source.drawn
              - 0.86 * drive.plugKw(k)
              + (trip.cycle().parked(k) ? 0 : car.auxiliaryKw());
      Prices prices = trip.cycle().prices();
      cost +=
          (drive.plugKw(k) * trip.cycle().chargerPrice(k)
                  + prices.wear() * Math.abs(kw)
                  + prices.wearSquared() * kw * kw)
              / 3600;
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
    cost += trip.cycle().prices().fuel() * kj / car.fuel().kjPerUnit();
    cost +=
        trip.cycle().prices().electricity()
            * (cells.energyKwh(trip.initialSoc()) - cells.energyKwh(soc))
            / 0.86;
    assertThat(drive.cost()).isCloseTo(cost, within(1e-6));
    assertThat(drive.energyBalance().residual()).isCloseTo(0, within(1e-7));
  }

  /** The fuel that the engine's side burns, what it gives the shaft, and what it draws. */
  private record Source(double grams, double toShaft, double drawn) {}

  private static Source source(Drive drive, int k, double shaft) {
    Layout layout = drive.trip().mappedVehicle().orElseThrow().layout();
    double kw = drive.engineKw(k);
    if (!drive.engineOn(k)) {
      require(kw == 0, "the stopped engine", k);
      if (layout instanceof Layout.PowerSplit split) {
        require(
            most(split.generator().torqueLimit(), split.ringToSun() * shaft) >= 0,
            "the generator's speed",
            k);
      }
      TorqueLimit drag = layout instanceof Layout.Parallel parallel ? parallel.dragTorque() : null;
      boolean drags = drag != null && shaft >= drag.speedRadS()[0];
      return new Source(
          0, drags ? -shaft * linear(drag.speedRadS(), drag.torqueNm(), shaft) / 1000 : 0, 0);
    }
    if (layout instanceof Layout.FuelCell cell) {
      require(kw >= cell.powerKw().get(0) && kw <= cell.maxKw(), "the fuel cell's range", k);
      return new Source(
          linear(Knots.of(cell.powerKw()), Knots.of(cell.gramsPerSecond()), kw), 0, -kw);
    }
    MappedVehicle.Engine engine = ((Layout.WithEngine) layout).engine();
    double speed = drive.engineRpm(k) * Math.PI / 30;
    if (layout instanceof Layout.Parallel parallel) {
      boolean slips = parallel.launchClutch() && drive.gear(k) == 1 && shaft > 0;
      double geared = slips ? Math.max(shaft, engine.torqueLimit().speedRadS()[0]) : shaft;
      require(Math.abs(speed - geared) < 1e-9, "the engine's speed", k);
      speed = geared;
    }
    require(kw >= 0 && kw <= most(engine.torqueLimit(), speed) + KW, "the engine's limit", k);
    double grams = bilinear(engine.fuelMap(), speed, kw);
    if (layout instanceof Layout.Series series) {
      return new Source(grams, 0, generated(series.generator(), speed * series.ratio(), -kw, k));
    }
    if (layout instanceof Layout.PowerSplit split) {
      double ratio = split.ringToSun();
      double sun = (1 + ratio) * speed - ratio * shaft;
      double held = kw / speed / (1 + ratio);
      return new Source(
          grams, ratio * held * shaft, generated(split.generator(), Math.abs(sun), -held * sun, k));
    }
    return new Source(grams, kw * shaft / speed, 0);
  }

  private static double generated(Layout.Generator generator, double speed, double kw, int k) {
    require(Math.abs(kw) <= most(generator.torqueLimit(), speed) + KW, "the generator's limit", k);
    return drawn(generator.efficiencyMap(), speed, kw);
  }

  private static double drawn(MachineMap efficiency, double speed, double kw) {
    double eta = bilinear(efficiency, speed, kw);
    return kw > 0 ? kw / eta : kw * eta;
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
