package org.admm.phev.trip;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.vehicle.BuiltInVehicle;
import org.admm.phev.vehicle.Vehicle;
import org.admm.phev.vehicle.VehicleModel;

/** Seeded trips with hills, stops, parking and batteries small enough to hit both bounds. */
final class SyntheticTrips {
  static final Vehicle PRIUS = BuiltInVehicle.PRIUS_PRIME.firstRelease();

  private SyntheticTrips() {}

  /** Returns the first trip from this seed that its vehicle can drive. */
  static Trip feasible(long seed, int seconds, EngineMode mode, VehicleModel model) {
    var random = new SplittableRandom(seed);
    while (true) {
      Trip trip = any(random, seconds, mode, model);
      if (trip.shortfall().isEmpty()) {
        return trip;
      }
    }
  }

  private static Trip any(
      SplittableRandom random, int seconds, EngineMode mode, VehicleModel model) {
    BuiltInVehicle car = List.of(BuiltInVehicle.values()).get(random.nextInt(4));
    Vehicle base = model == VehicleModel.FITS ? car.firstRelease() : car.vehicle();
    // On tables, a battery of a few steps sends the solver to branch and bound, which is slow.
    Vehicle vehicle =
        withCapacity(
            base, (model == VehicleModel.FITS ? 0.05 : 1) + random.nextDouble() * seconds / 500);
    double[] socs = {vehicle.battery().minSoc(), random.nextDouble(0.25, 0.9), 0.9};
    return Trip.builder(vehicle, road(random, seconds))
        .engine(mode)
        .model(model)
        .initialSoc(socs[random.nextInt(3)])
        .finalSoc(socs[random.nextBoolean() ? 0 : random.nextInt(3)])
        .minimumRunSeconds(random.nextInt(3) == 0 ? random.nextInt(2, seconds < 20 ? 5 : 12) : 0)
        .build();
  }

  /** Starts a trip on the paper's quadratics. */
  static Trip.Builder onFits(Vehicle vehicle, DriveCycle cycle) {
    return Trip.builder(vehicle, cycle).model(VehicleModel.FITS);
  }

  static Vehicle withCapacity(Vehicle base, double kwh) {
    Vehicle.Battery old = base.battery();
    var battery = new Vehicle.Battery(kwh, old.maxKw(), old.minSoc(), old.maxSoc(), 0.97, 0.86);
    return new Vehicle(base.name(), base.body(), base.engine(), base.motor(), battery, 0.3, 0.98);
  }

  static DriveCycle steady(int seconds, double speed, double grade) {
    double[] speeds = new double[seconds + 1];
    double[] grades = new double[seconds + 1];
    Arrays.fill(speeds, speed);
    Arrays.fill(grades, grade);
    return DriveCycle.of(speeds, grades);
  }

  static DriveCycle road(SplittableRandom random, int seconds) {
    double[] speeds = new double[seconds + 1];
    double[] grades = new double[seconds + 1];
    boolean[] parked = new boolean[seconds];
    speeds[0] = random.nextBoolean() ? 0 : random.nextDouble(30);
    double steepest = random.nextDouble(0.1);
    for (int k = 0; k < seconds; ) {
      double target = random.nextInt(4) == 0 ? 0 : random.nextDouble(35);
      double rate = random.nextDouble(0.3, 2);
      double grade = random.nextDouble(-1, 1) * steepest;
      boolean parks = random.nextBoolean();
      int end = Math.min(seconds, k + 1 + random.nextInt(Math.min(80, seconds / 2 + 1)));
      for (; k < end; k++) {
        speeds[k + 1] = Math.max(speeds[k] - 2 * rate, Math.min(speeds[k] + rate, target));
        grades[k + 1] = grade;
        parked[k] = parks && speeds[k] == 0 && speeds[k + 1] == 0;
      }
    }
    return DriveCycle.of(speeds, grades).withParking(parked);
  }
}
