package org.admm.phev.trip;

import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.vehicle.PowerFit;
import org.admm.phev.vehicle.Vehicle;

/**
 * The least fuel on the paper's quadratics for a given schedule, from the general solver. The
 * friction brakes are an input of their own here, unlike anywhere in the planner.
 */
final class FixedSchedule {
  private FixedSchedule() {}

  /** Returns the fuel in kJ, or infinity if the schedule cannot drive the trip. */
  static double leastFuel(Trip trip, boolean[] running) {
    Vehicle car = trip.vehicle();
    PowerFit fuel = car.fuelFit();
    PowerFit drawn = car.batteryFit();
    double bend = drawn.quadratic();
    double limit = car.battery().maxKw();
    double motorMax =
        Math.min(car.motor().maxKw(), root(bend, limit - car.auxiliaryKw() - drawn.constant()));
    double motorMin = Math.max(-car.motor().maxKw(), root(bend, -limit - car.auxiliaryKw()));
    double capacity = 3600 * car.battery().capacityKwh();
    int n = running.length;
    double[] linear = new double[2 * n];
    double[] lower = new double[2 * n];
    double[] upper = new double[2 * n];
    double[] offGain = new double[n];
    double[] least = new double[n];
    double fixedFuel = 0;
    double reach = trip.initialSoc() * capacity;
    int run = 0;
    for (int k = 0; k < n; k++) {
      boolean parked = trip.cycle().parked(k);
      double demand = Math.max(motorMin, trip.demandKw(k));
      offGain[k] =
          parked
              ? 0
              : -drawn.at(demand)
                  - car.auxiliaryKw()
                  + (trip.cycle().meanSpeed(k) > 0 ? 0 : drawn.constant());
      linear[2 * k] = 1 + 2 * bend * demand;
      linear[2 * k + 1] = -1;
      lower[2 * k] = Math.max(0, demand - motorMax);
      upper[2 * k] = running[k] ? Math.min(car.engine().maxKw(), demand - motorMin) : 0;
      upper[2 * k + 1] = -motorMin;
      least[k] = capacity * (k == n - 1 ? trip.finalSoc() : car.battery().minSoc());
      reach =
          Math.min(
              capacity * car.battery().maxSoc(),
              reach + offGain[k] + upper[2 * k] * (linear[2 * k] - bend * upper[2 * k]));
      boolean cutShort = !running[k] && run > 0 && run < trip.minimumRunSeconds();
      if ((running[k] ? parked : lower[2 * k] > 0) || (cutShort && !parked) || reach < least[k]) {
        return Double.POSITIVE_INFINITY;
      }
      fixedFuel += running[k] ? fuel.constant() + (run == 0 ? car.engine().startFuelKj() : 0) : 0;
      run = running[k] ? run + 1 : 0;
    }
    ControlProblem problem =
        ControlProblem.horizon(n)
            .initialState(trip.initialSoc() * capacity)
            .dynamics(new double[][] {{1}}, new double[][] {{1, 1}})
            .set(Field.C, offGain)
            .set(Field.INPUT_MAP_QUADRATIC, -bend, 0)
            .set(Field.INPUT_MAP_LINEAR, linear)
            .set(Field.INPUT_COST_QUADRATIC, fuel.quadratic(), 0)
            .set(Field.INPUT_COST_LINEAR, fuel.linear(), 0)
            .set(Field.INPUT_LOWER, lower)
            .set(Field.INPUT_UPPER, upper)
            .set(Field.STATE_LOWER, least)
            .set(Field.STATE_UPPER, capacity * car.battery().maxSoc())
            .build();
    Solution solution = Admm.solver(problem, Settings.tuned().withTolerance(1e-8)).solve();
    if (solution.status() != Status.SOLVED) {
      throw new AssertionError("the oracle ended as " + solution.status());
    }
    return fixedFuel + solution.objective();
  }

  /** Tries every schedule. */
  static double leastFuel(Trip trip) {
    int n = trip.cycle().durationSeconds();
    double least = Double.POSITIVE_INFINITY;
    for (int bits = 0; bits < 1 << n; bits++) {
      boolean[] running = new boolean[n];
      for (int k = 0; k < n; k++) {
        running[k] = (bits >> k & 1) == 1;
      }
      least = Math.min(least, leastFuel(trip, running));
    }
    return least;
  }

  /** Solves bend·m² + m = power for m. */
  private static double root(double bend, double power) {
    return 2 * power / (1 + Math.sqrt(Math.max(0, 1 + 4 * bend * power)));
  }
}
