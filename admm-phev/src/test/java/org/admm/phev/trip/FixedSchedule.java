package org.admm.phev.trip;

import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Stages;

/**
 * The least fuel for a given schedule, from the general solver. The friction brakes are an input of
 * their own here, unlike anywhere in the planners.
 */
final class FixedSchedule {
  private FixedSchedule() {}

  /** Returns the fuel in kJ, or infinity if the schedule cannot drive the trip. */
  static double leastFuel(Trip trip, boolean[] running) {
    Stages stages = SyntheticTrips.course(trip).stages;
    PowerModel model = stages.model;
    int n = stages.count;
    double[] linear = new double[2 * n];
    double[] lower = new double[2 * n];
    double[] upper = new double[2 * n];
    double[] least = new double[n];
    double fixedFuel = 0;
    double reach = SyntheticTrips.course(trip).initialCharge;
    int run = 0;
    for (int k = 0; k < n; k++) {
      boolean cutShort = !running[k] && run > 0 && run < model.shortestRun;
      reach = Math.min(model.chargeMax, reach + stages.gain(k, running[k] ? stages.upper[k] : 0));
      if (stages.kind[k] == (running[k] ? Stages.PARKED : Stages.RUNNING)
          || (cutShort && stages.kind[k] != Stages.PARKED)
          || reach < SyntheticTrips.course(trip).least[k + 1]) {
        return Double.POSITIVE_INFINITY;
      }
      fixedFuel += running[k] ? model.alpha0 + (run == 0 ? model.startFuel : 0) : 0;
      run = running[k] ? run + 1 : 0;
      linear[2 * k] = stages.slope[k];
      linear[2 * k + 1] = -1;
      lower[2 * k] = stages.lower[k];
      upper[2 * k] = running[k] ? stages.upper[k] : 0;
      upper[2 * k + 1] = -model.motorMin;
      least[k] = SyntheticTrips.course(trip).least[k + 1];
    }
    ControlProblem problem =
        ControlProblem.horizon(n)
            .initialState(SyntheticTrips.course(trip).initialCharge)
            .dynamics(new double[][] {{1}}, new double[][] {{1, 1}})
            .set(Field.C, stages.offGain)
            .set(Field.INPUT_MAP_QUADRATIC, -model.beta2, 0)
            .set(Field.INPUT_MAP_LINEAR, linear)
            .set(Field.INPUT_COST_QUADRATIC, model.alpha2, 0)
            .set(Field.INPUT_COST_LINEAR, model.alpha1, 0)
            .set(Field.INPUT_LOWER, lower)
            .set(Field.INPUT_UPPER, upper)
            .set(Field.STATE_LOWER, least)
            .set(Field.STATE_UPPER, model.chargeMax)
            .build();
    Solution solution = Admm.solver(problem, Settings.tuned().withTolerance(1e-8)).solve();
    if (solution.status() != Status.SOLVED) {
      throw new AssertionError("the oracle ended as " + solution.status());
    }
    return fixedFuel + solution.objective();
  }

  /** Tries every schedule. */
  static double leastFuel(Trip trip) {
    int n = SyntheticTrips.course(trip).stages.count;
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
}
