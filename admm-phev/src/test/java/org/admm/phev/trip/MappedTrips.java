package org.admm.phev.trip;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.admm.phev.vehicle.BatteryCircuit;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;

/**
 * Seeded vehicles with bumpy maps and few or many gears, on the roads of {@link SyntheticTrips}.
 */
final class MappedTrips {
  static final MappedVehicle CAR = MappedVehicle.synthetic();

  private MappedTrips() {}

  /** Returns the first trip from this seed that its vehicle can drive. */
  static Trip feasible(long seed, int seconds) {
    var random = new SplittableRandom(seed);
    while (true) {
      double[] socs = {0.2, random.nextDouble(0.2, 0.9), 0.9};
      Trip trip =
          Trip.builder(vehicle(random, seconds), SyntheticTrips.road(random, seconds))
              .engine(random.nextInt(6) == 0 ? EngineMode.ALWAYS_ON : EngineMode.SWITCHED)
              .initialSoc(socs[random.nextInt(3)])
              .finalSoc(socs[random.nextBoolean() ? 0 : random.nextInt(3)])
              .build();
      if (trip.shortfall().isEmpty()) {
        return trip;
      }
    }
  }

  static MappedVehicle with(MappedVehicle.Gearbox gearbox, MappedVehicle.Battery battery) {
    return new MappedVehicle(
        "test", CAR.body(), CAR.fuel(), gearbox, CAR.engine(), CAR.motor(), battery, 0.3, 0.95);
  }

  private static MappedVehicle vehicle(SplittableRandom random, int seconds) {
    int gears = random.nextInt(1, 8);
    List<Double> ratios =
        IntStream.range(0, gears)
            .mapToObj(i -> gears == 1 ? 4.5 : 13 * Math.pow(0.22, i / (gears - 1.0)))
            .toList();
    double bumps = random.nextDouble(0.12);
    MappedVehicle.Engine engine = CAR.engine();
    MappedVehicle.Motor motor = CAR.motor();
    double ohms = random.nextDouble(0.5);
    var circuit =
        new BatteryCircuit(
            0.5 + random.nextDouble() * seconds / 100,
            new double[] {0.1, 0.5, 0.8},
            new double[] {random.nextDouble(280, 340), 340, random.nextDouble(340, 380)},
            new double[] {ohms * random.nextDouble(1, 1.6), ohms, ohms},
            new double[] {ohms, ohms, ohms * random.nextDouble(1, 1.6)});
    return new MappedVehicle(
        "random",
        CAR.body(),
        CAR.fuel(),
        new MappedVehicle.Gearbox(ratios, 0.31, random.nextBoolean() ? 1 : random.nextInt(4)),
        new MappedVehicle.Engine(
            engine.torqueLimit(),
            scaled(engine.fuelMap(), random, 1, 1 + bumps),
            random.nextInt(25)),
        new MappedVehicle.Motor(
            motor.ratio(),
            motor.torqueLimit(),
            scaled(motor.efficiencyMap(), random, 1 - bumps, 1)),
        new MappedVehicle.Battery(circuit, random.nextDouble(20, 60), 0.2, 0.9),
        random.nextDouble(1),
        0.95);
  }

  private static MachineMap scaled(
      MachineMap map, SplittableRandom random, double least, double most) {
    double[][] values = map.values();
    for (double[] row : values) {
      Arrays.setAll(row, j -> row[j] * (least + (most - least) * random.nextDouble()));
    }
    return new MachineMap(map.speedRadS(), map.torqueNm(), values);
  }
}
