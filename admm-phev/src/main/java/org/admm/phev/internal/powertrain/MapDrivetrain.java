package org.admm.phev.internal.powertrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.admm.phev.internal.table.Knots;
import org.admm.phev.vehicle.Layout;
import org.admm.phev.vehicle.MappedVehicle;
import org.jspecify.annotations.Nullable;

/** The layouts of a vehicle with maps. Each says what its engine can do at a speed of the shaft. */
final class MapDrivetrain implements Drivetrain {
  /** An engine that is free of the shaft tries its knots, and speeds this many to its range. */
  private static final int LEAST_SPEEDS = 24;

  /** Keeps a speed within its limits when it is written in rpm and read again. */
  private static final double INSIDE = 1e-12;

  private interface Engine {
    List<Source> running(double shaft, int gear);
  }

  private final MappedVehicle vehicle;
  private final Surface motor;
  private final Engine engine;

  MapDrivetrain(MappedVehicle vehicle) {
    this.vehicle = vehicle;
    motor = new Surface(vehicle.motor().torqueLimit(), vehicle.motor().efficiencyMap(), 1);
    Layout layout = vehicle.layout();
    if (layout instanceof Layout.Parallel parallel) {
      engine = parallel(parallel);
    } else if (layout instanceof Layout.Series series) {
      engine = series(series);
    } else if (layout instanceof Layout.PowerSplit split) {
      engine = powerSplit(split);
    } else {
      engine = fuelCell((Layout.FuelCell) layout);
    }
  }

  @Override
  public @Nullable Motor motor(double speed, int gear) {
    double rotor = shaft(speed, gear) * vehicle.motor().ratio();
    double most = motor.mostPower(rotor);
    if (Double.isNaN(most)) {
      return null;
    }
    var machine = new Converter(motor.at(rotor));
    return new Motor(machine, rotor, machine.bestGenerating(-most), most);
  }

  @Override
  public @Nullable Source stopped(double speed, int gear) {
    double shaft = shaft(speed, gear);
    if (vehicle.layout() instanceof Layout.PowerSplit split) {
      boolean tooFast = Double.isNaN(split.generator().torqueLimit().at(split.ringToSun() * shaft));
      return tooFast ? null : Source.OFF;
    }
    if (vehicle.layout() instanceof Layout.Parallel parallel && parallel.dragTorque() != null) {
      double[] speeds = parallel.dragTorque().speedRadS();
      double torque =
          shaft < speeds[0] ? 0 : Knots.at(speeds, parallel.dragTorque().torqueNm(), shaft);
      return Source.dragging(shaft * torque / 1000);
    }
    return Source.OFF;
  }

  @Override
  public List<Source> running(double speed, int gear) {
    return engine.running(shaft(speed, gear), gear);
  }

  private Engine parallel(Layout.Parallel layout) {
    Surface burnt = fuelMap();
    double lowest = burnt.limit.speedRadS()[0];
    return (shaft, gear) -> {
      boolean slips = layout.launchClutch() && gear == 0 && shaft > 0 && shaft < lowest;
      double speed = slips ? lowest : shaft;
      double most = burnt.mostPower(speed);
      return Double.isNaN(most)
          ? List.of()
          : List.of(Source.onShaft(burnt.at(speed), speed, most, slips ? shaft / lowest : 1));
    };
  }

  private Engine series(Layout.Series layout) {
    Surface burnt = fuelMap();
    Surface generator = generator(layout.generator());
    List<Source> sources = new ArrayList<>();
    for (double speed : freeSpeeds(burnt, generator.limit.speedRadS(), layout.ratio())) {
      double rotor = speed * layout.ratio();
      double most = Math.min(burnt.mostPower(speed), generator.mostPower(rotor));
      if (most > 0) {
        sources.add(
            new Source(
                burnt.at(speed), speed, 0, most, 0, 1, new Converter(generator.at(rotor)), 0));
      }
    }
    return (shaft, gear) -> sources;
  }

  private Engine powerSplit(Layout.PowerSplit layout) {
    Surface burnt = fuelMap();
    Surface generator = generator(layout.generator());
    double k = layout.ringToSun();
    double[] grid = freeSpeeds(burnt, new double[0], 1);
    double[] rotors = generator.limit.speedRadS();
    double fastest = (1 - 1e3 * INSIDE) * rotors[rotors.length - 1];
    return (shaft, gear) -> {
      // The generator adds the speeds at which it stands still, and at which it is at its limit.
      double[] speeds = Arrays.copyOf(grid, grid.length + 3);
      for (int way = -1; way <= 1; way++) {
        speeds[grid.length + 1 + way] = (k * shaft + way * fastest) / (1 + k);
      }
      List<Source> sources = new ArrayList<>();
      for (double speed : speeds) {
        double rotor = (1 + k) * speed - k * shaft;
        double torque =
            Math.min(burnt.limit.at(speed), (1 + k) * generator.limit.at(Math.abs(rotor)));
        if (speed > 0 && torque >= 0) {
          double toShaft = k * shaft / ((1 + k) * speed);
          var machine = new Converter(generator.at(Math.abs(rotor)));
          sources.add(
              new Source(
                  burnt.at(speed),
                  speed,
                  0,
                  speed * torque / 1000,
                  toShaft,
                  1 - toShaft,
                  machine,
                  0));
        }
      }
      return sources;
    };
  }

  private Engine fuelCell(Layout.FuelCell cell) {
    double[] powers = Knots.of(cell.powerKw());
    double[] fuel =
        cell.gramsPerSecond().stream()
            .mapToDouble(grams -> grams * vehicle.fuel().kjPerGram())
            .toArray();
    List<Source> stack =
        List.of(
            new Source(
                Curve.through(powers, fuel),
                Double.NaN,
                powers[0],
                cell.maxKw(),
                0,
                1,
                Converter.LOSSLESS,
                0));
    return (shaft, gear) -> stack;
  }

  /** Returns the engine's speeds to try. A generator at a fixed ratio may narrow them. */
  private static double[] freeSpeeds(Surface engine, double[] ofGenerator, double ratio) {
    double[] limit = engine.limit.speedRadS();
    double lowest = limit[0];
    double highest = limit[limit.length - 1];
    if (ofGenerator.length > 0) {
      lowest = Math.max(lowest, ofGenerator[0] / ratio);
      highest = Math.min(highest, ofGenerator[ofGenerator.length - 1] / ratio);
    }
    double[] knots = Stream.of(limit, engine.speeds).flatMapToDouble(Arrays::stream).toArray();
    return Points.between((1 + INSIDE) * lowest, (1 - INSIDE) * highest, knots, LEAST_SPEEDS);
  }

  private Surface fuelMap() {
    MappedVehicle.Engine own = vehicle.engine();
    return new Surface(own.torqueLimit(), own.fuelMap(), vehicle.fuel().kjPerGram());
  }

  private static Surface generator(Layout.Generator generator) {
    return new Surface(generator.torqueLimit(), generator.efficiencyMap(), 1);
  }

  private double shaft(double speed, int gear) {
    return vehicle.gearbox().shaftRadS(gear + 1, speed);
  }
}
