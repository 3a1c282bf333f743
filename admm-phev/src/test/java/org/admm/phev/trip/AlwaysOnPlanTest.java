package org.admm.phev.trip;

import static org.admm.phev.trip.Audit.kj;
import static org.admm.phev.trip.SyntheticTrips.PRIUS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.vehicle.VehicleModel;
import org.junit.jupiter.api.Test;

class AlwaysOnPlanTest {
  @Property(tries = 100, seed = "4")
  void thePlanIsSolvedAndEqualsItsOwnProblem(@ForAll long seed) {
    Trip trip =
        SyntheticTrips.feasible(
            seed, 1 + Math.floorMod(seed, 900), EngineMode.ALWAYS_ON, VehicleModel.FITS);
    TripPlan plan = new TripPlanner().plan(trip);
    double fuel = kj(plan.drive().fuelLitres());

    Solution exported = Admm.solver(trip.alwaysOnProblem()).solve();

    Audit.obeysTheModel(plan.drive());
    Audit.obeysTheModel(Baselines.cdcs(trip));
    assertThat(plan.status()).isEqualTo(Status.SOLVED);

    assertThat(exported.status()).isEqualTo(Status.SOLVED);
    assertThat(exported.objective()).isCloseTo(fuel, within(3e-6 * fuel));
  }

  @Property(tries = 40, seed = "5")
  void brakingKnownBeforehandIsAsGoodAsBrakesThatThePlanControls(@ForAll long seed) {
    Trip trip = SyntheticTrips.feasible(seed, 300, EngineMode.ALWAYS_ON, VehicleModel.FITS);
    boolean[] running = new boolean[trip.cycle().durationSeconds()];
    for (int k = 0; k < running.length; k++) {
      running[k] = !trip.cycle().parked(k);
    }
    double fuel = kj(new TripPlanner().plan(trip).drive().fuelLitres());

    assertThat(fuel).isCloseTo(FixedSchedule.leastFuel(trip, running), within(1e-6 * fuel));
  }

  @Test
  void spentBudgetIsReportedAndThePlanIsStillFeasible() {
    Admm hurried = Admm.builder().settings(Settings.tuned().withMaxIterations(1)).build();
    Trip trip = Trip.builder(PRIUS, DriveCycle.nedc().laps(8)).engine(EngineMode.ALWAYS_ON).build();
    TripPlan plan = new TripPlanner(hurried).plan(trip);

    assertThat(plan.status()).isEqualTo(Status.ITERATION_LIMIT);
    Audit.obeysTheModel(plan.drive());
  }
}
