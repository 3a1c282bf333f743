package org.admm.phev.trip;

import java.util.Map;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.internal.model.Trace;
import org.admm.phev.subproblem.CubicRootInputs;
import org.admm.phev.subproblem.ProjectionStates;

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
   * Plans the whole trip, knowing its cycle. If {@link Baselines#cdcs} uses no fuel, or less than
   * the solver's plan, and the solver's parts allow it, its drive is taken instead. {@link
   * TripPlan#method} then says so.
   *
   * @throws InfeasibleTripException if the trip has a shortfall
   */
  public TripPlan plan(Trip trip) {
    trip.requireFeasible();
    long start = System.nanoTime();
    var convergence = new Convergence(trip.fuelKjPerLitre());
    Trace rule = trip.model.rule();
    TripModel.Planned planned =
        rule.fuel() == 0
            ? new TripModel.Planned(
                rule,
                Status.LOCAL,
                0,
                new double[trip.route.stages],
                Map.of("admm", 0),
                TripPlan.RULE,
                fuel -> true)
            : trip.model.plan(admm, convergence);
    boolean takesRule = rule.fuel() < planned.drive().fuel() && admits(planned, rule);
    Trace best = takesRule ? rule : planned.drive();
    convergence.add(best.fuel(), planned.lowerBound());
    return new TripPlan(
        new Drive(trip, best, start),
        planned.status() == Status.SOLVED ? Status.LOCAL : planned.status(),
        planned.lowerBound() / trip.fuelKjPerLitre(),
        planned.prices(),
        convergence.iterates,
        planned.passes(),
        takesRule ? TripPlan.RULE : planned.method(),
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

  /** A part with a cost of its own leaves no bound, and then fuel is not the aim. */
  private static boolean admits(TripModel.Planned planned, Trace rule) {
    boolean finished = planned.status() == Status.SOLVED || planned.status() == Status.LOCAL;
    return !finished
        || (Double.isFinite(planned.lowerBound()) && planned.partsAllow().test(rule.fuel()));
  }
}
