package org.admm.phev.trip;

import java.util.Map;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.internal.baseline.DepleteThenSustain;
import org.admm.phev.internal.model.Powertrain;
import org.admm.phev.internal.model.TripProblem;
import org.admm.phev.subproblem.CubicRootInputs;
import org.admm.phev.subproblem.ProjectionStates;
import org.admm.phev.vehicle.Petrol;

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

  private final Admm admm;

  /** Makes a planner with the parts and the settings that {@code PhevModule} binds. */
  public TripPlanner() {
    this(
        Admm.builder()
            .settings(defaultSettings())
            .inputs(CubicRootInputs::new)
            .states(ProjectionStates::new)
            .build());
  }

  /** Makes a planner that gives every trip to this solver. */
  public TripPlanner(Admm admm) {
    this.admm = admm;
  }

  /** Returns the settings of the default solver, as a start for one with a listener or a budget. */
  public static Settings defaultSettings() {
    return Settings.tuned().withMethod(Settings.Method.ADMM).withTolerance(SOLVER_TOLERANCE);
  }

  /**
   * Plans the whole trip, knowing its cycle. The plan never uses more fuel than {@link
   * Baselines#cdcs}, unless the solver's parts rule that out.
   *
   * @throws InfeasibleTripException if the trip has a shortfall
   */
  public TripPlan plan(Trip trip) {
    trip.requireFeasible();
    long start = System.nanoTime();
    var convergence = new Convergence();
    double[] prices = new double[trip.course.stages.count];
    Powertrain rule = DepleteThenSustain.drive(trip.course);
    if (rule.fuel == 0) {
      convergence.add(0, 0);
      return new TripPlan(
          new Drive(trip, rule, start),
          Status.LOCAL,
          0,
          prices,
          convergence.iterates,
          Map.of("admm", 0),
          null,
          null);
    }
    Solution solution =
        admm.observedBy(convergence).solverFor(trip.problem(!trip.model.alwaysOn)).solve();
    var vehicle = new Powertrain(trip.course);
    for (int k = 0; k < prices.length; k++) {
      vehicle.step(solution.mode(k, 0) == TripProblem.ON, solution.input(k, 0));
      prices[k] = Math.max(0, solution.costate(k, 0));
    }
    Powertrain best = rule.fuel < vehicle.fuel && admits(solution, rule) ? rule : vehicle;
    convergence.add(best.fuel, solution.lowerBound());
    return new TripPlan(
        new Drive(trip, best, start),
        solution.status() == Status.SOLVED ? Status.LOCAL : solution.status(),
        solution.lowerBound() / Petrol.KJ_PER_LITRE,
        prices,
        convergence.iterates,
        solution.passes(),
        null,
        null);
  }

  /**
   * Drives the trip, planning again at every step from the measured charge and a forecast.
   *
   * @throws InfeasibleTripException if the trip has a shortfall
   */
  public TripPlan drive(Trip trip, ClosedLoop loop) {
    double lowerBoundLitres = plan(trip).fuelLowerBoundLitres();
    return new ClosedLoopRun(trip, loop, admm).drive(lowerBoundLitres);
  }

  /**
   * A drive below the bound breaks a limit that a part has set. A part with a cost of its own
   * leaves no bound to compare fuel with.
   */
  private static boolean admits(Solution solution, Powertrain rule) {
    boolean finished = solution.status() == Status.SOLVED || solution.status() == Status.LOCAL;
    return !finished
        || (Double.isFinite(solution.lowerBound())
            && rule.fuel >= (1 - TripPlan.TOLERANCE) * solution.lowerBound());
  }
}
