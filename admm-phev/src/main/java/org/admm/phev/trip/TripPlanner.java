package org.admm.phev.trip;

import java.util.Map;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.internal.baseline.DepleteThenSustain;
import org.admm.phev.internal.course.Course;
import org.admm.phev.internal.course.Simulator;
import org.admm.phev.internal.fit.Refinement;
import org.admm.phev.internal.fit.StageFits;
import org.admm.phev.subproblem.CubicRootInputs;
import org.admm.phev.subproblem.ProjectionStates;

/**
 * Plans trips for the least fuel, or the least cost at a cycle's prices. Immutable, so threads may
 * share it.
 *
 * <pre>
 * TripPlan plan = new TripPlanner().plan(Trip.builder(vehicle, cycle).build());
 * </pre>
 */
public final class TripPlanner {
  /** Tighter than a plan's tolerance, since driving the solution adds up its errors in charge. */
  private static final double SOLVER_TOLERANCE = TripPlan.TOLERANCE / 100;

  private static final ClosedLoop USUAL_LOOP = ClosedLoop.receding(600);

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
    Course course = trip.course;
    var convergence = new Convergence(trip.fuelKjPerLitre());
    Simulator rule = DepleteThenSustain.drive(course);
    if (rule.fuel() == 0 && trip.cycle().prices().isFuelAlone() && rule.cost() == 0) {
      convergence.add(0, 0);
      return new TripPlan(
          new Drive(trip, rule, start),
          Status.LOCAL,
          0,
          new double[course.count],
          convergence.iterates,
          Map.of("admm", 0),
          TripPlan.RULE,
          null,
          null);
    }
    boolean exact = StageFits.isExact(trip.powertrain);
    var refinement = new Refinement(course, course.leastEnergies());
    Refinement.Round solved = refinement.solve(exact ? admm.observedBy(convergence) : admm);
    if (!exact) {
      refinement.rounds.forEach(round -> convergence.add(round.drive().cost(), 0));
    }
    boolean takesRule = rule.beats(solved.drive()) && refinement.partsAllowLess();
    Simulator best = takesRule ? rule : solved.drive();
    double lowerBound = refinement.lowerBound(best);
    convergence.add(best.cost(), lowerBound);
    return new TripPlan(
        new Drive(trip, best, start),
        refinement.status() == Status.SOLVED ? Status.LOCAL : refinement.status(),
        lowerBound,
        solved.prices(),
        convergence.iterates,
        refinement.passes,
        takesRule ? TripPlan.RULE : solved.method(),
        null,
        null);
  }

  /**
   * Returns a controller for the trip's vehicle and terms, with the trip's cycle as its first
   * forecast and a horizon of ten minutes. The trip may have a shortfall.
   */
  public TripController controller(Trip trip) {
    return controller(trip, USUAL_LOOP);
  }

  /**
   * Returns the same with the horizon of a loop. The loop's forecast error is the one to expect,
   * and sets the charge that is held in reserve.
   */
  public TripController controller(Trip trip, ClosedLoop loop) {
    return new TripController(admm, trip, loop);
  }

  /**
   * Drives the trip in a simulator, under a {@link #controller} that has only a forecast of it.
   *
   * @throws InfeasibleTripException if the trip has a shortfall
   */
  public TripPlan drive(Trip trip, ClosedLoop loop) {
    return ClosedLoopRun.drive(this, trip, loop, plan(trip).lowerBound);
  }
}
