package org.admm.phev.trip;

import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.internal.baseline.DepleteThenSustain;
import org.admm.phev.internal.model.Powertrain;
import org.admm.phev.internal.switched.SwitchedPlanner;
import org.admm.phev.vehicle.Petrol;
import org.jspecify.annotations.Nullable;

/**
 * Plans trips for the least fuel. Immutable, so threads may share it.
 *
 * <pre>
 * TripPlan plan = new TripPlanner().plan(Trip.builder(vehicle, cycle).build());
 * </pre>
 */
public final class TripPlanner {
  /** Tighter than a plan's tolerance, since driving the solution adds up its errors in charge. */
  private static final double SOLVER_TOLERANCE = TripPlan.TOLERANCE / 100;

  private static final double GAP_WORTH_REPLANNING = 5e-4;

  private final @Nullable Admm admm;

  /** Makes a planner with the default solver. */
  public TripPlanner() {
    admm = null;
  }

  /** Makes a planner that gives trips with the engine always on to this solver. */
  public TripPlanner(Admm admm) {
    this.admm = admm;
  }

  /** Returns the settings of the default solver, as a start for one with a listener or a budget. */
  public static Settings defaultSettings() {
    return Settings.tuned().withTolerance(SOLVER_TOLERANCE);
  }

  /**
   * Plans the whole trip, knowing its cycle. The plan never uses more fuel than {@link
   * Baselines#cdcs}.
   *
   * @throws InfeasibleTripException if the trip has a shortfall
   */
  public TripPlan plan(Trip trip) {
    trip.requireFeasible();
    return trip.model.alwaysOn ? planAlwaysOn(trip) : planSwitched(trip);
  }

  /**
   * Drives the trip, planning again at every step from the measured charge and a forecast.
   *
   * @throws InfeasibleTripException if the trip has a shortfall
   */
  public TripPlan drive(Trip trip, ClosedLoop loop) {
    double lowerBoundLitres = plan(trip).fuelLowerBoundLitres();
    return new ClosedLoopRun(trip, loop, this).drive(lowerBoundLitres);
  }

  /** Made on demand, so that a switched trip loads none of the solver's classes. */
  Admm solver() {
    return admm == null ? Admm.builder().settings(defaultSettings()).build() : admm;
  }

  private TripPlan planAlwaysOn(Trip trip) {
    long start = System.nanoTime();
    Solution solution = solver().solverFor(trip.alwaysOnProblem()).solve();
    var vehicle = new Powertrain(trip.course);
    double[] prices = new double[trip.course.stages.count];
    for (int k = 0; k < prices.length; k++) {
      vehicle.step(true, solution.input(k, 0));
      prices[k] = Math.max(0, solution.costate(k, 0));
    }
    Status status = solution.status() == Status.SOLVED ? Status.LOCAL : solution.status();
    Powertrain best = thriftier(vehicle, DepleteThenSustain.drive(trip.course));
    return finish(trip, best, solution.lowerBound(), status, prices, new Convergence(), start);
  }

  private static TripPlan planSwitched(Trip trip) {
    long start = System.nanoTime();
    var convergence = new Convergence();
    Powertrain rule = DepleteThenSustain.drive(trip.course);
    if (rule.fuel == 0) {
      return finish(
          trip, rule, 0, Status.LOCAL, new double[trip.course.stages.count], convergence, start);
    }
    var planner = new SwitchedPlanner(trip.course.stages);
    planner.planTrip(trip.course.initialCharge, trip.course.corridor.floor, convergence);
    Powertrain vehicle = planner.drive(trip.course);
    double bound = planner.lowerBound(trip.course.initialCharge, trip.course.corridor.floor);
    double[] prices = planner.prices.byStage();
    if (vehicle.fuel - bound > GAP_WORTH_REPLANNING * vehicle.fuel) {
      convergence.tried(vehicle.fuel, bound);
      planner.replanPowers(trip.course.initialCharge, trip.course.corridor.floor, vehicle.running);
      vehicle = thriftier(vehicle, planner.drive(trip.course));
    }
    return finish(trip, thriftier(vehicle, rule), bound, Status.LOCAL, prices, convergence, start);
  }

  private static Powertrain thriftier(Powertrain one, Powertrain other) {
    return other.fuel < one.fuel ? other : one;
  }

  private static TripPlan finish(
      Trip trip,
      Powertrain best,
      double bound,
      Status unproven,
      double[] prices,
      Convergence convergence,
      long start) {
    convergence.tried(best.fuel, bound);
    return new TripPlan(
        new Drive(trip, best, start),
        unproven,
        bound / Petrol.KJ_PER_LITRE,
        prices,
        convergence.iterates,
        null,
        null);
  }
}
