package org.admm.examples.trip;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.admm.api.InvalidProblemException;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.examples.cli.BadInputException;
import org.admm.examples.report.TripResults;
import org.admm.phev.trip.Baselines;
import org.admm.phev.trip.ClosedLoop;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripPlan;
import org.admm.phev.trip.TripPlanner;
import org.jspecify.annotations.Nullable;

/**
 * What came of one cycle and one vehicle.
 *
 * @param driven null if the vehicle cannot drive the trip
 */
record TripOutcome(
    String cycleName, Trip trip, @Nullable ClosedLoop loop, @Nullable Driven driven) {
  /** How long each strategy is repeated when their speeds are compared. */
  private static final long COMPARISON_NANOS = 1_500_000_000;

  /** The JIT compiler counts runs, so a plan of many milliseconds needs longer. */
  private static final int RUNS_TO_COMPILE = 200;

  private static final long LONGEST_NANOS = 6_000_000_000L;

  /** A drive, and the time to report for it. */
  record Timed(Drive drive, double seconds) {
    Timed(Drive drive) {
      this(drive, drive.seconds());
    }
  }

  /** The plan and its baselines. */
  record Driven(
      TripPlan plan,
      Timed planned,
      Timed cdcs,
      Timed ecms,
      @Nullable Timed adaptiveEcms,
      @Nullable Timed dp) {
    TripResults results() {
      return new TripResults(
          plan,
          cdcs.drive,
          ecms.drive,
          adaptiveEcms == null ? null : adaptiveEcms.drive,
          dp == null ? null : dp.drive);
    }
  }

  static TripOutcome of(
      String cycleName, Trip trip, @Nullable ClosedLoop loop, boolean withDp, Admm admm) {
    if (trip.shortfall().isPresent()) {
      return new TripOutcome(cycleName, trip, loop, null);
    }
    var planner = new TripPlanner(admm);
    Drive rule = Baselines.cdcs(trip);
    TripPlan plan;
    try {
      plan = loop == null ? planner.plan(trip) : planner.drive(trip, loop);
    } catch (InvalidProblemException refusal) {
      throw new BadInputException(cycleName + ": " + refusal.getMessage(), refusal);
    }
    var planned = new Timed(plan.drive());
    var cdcs = new Timed(rule);
    var ecms = new Timed(Baselines.ecms(trip));
    Timed adaptive = loop == null ? null : new Timed(Baselines.adaptiveEcms(trip));
    Timed dp = null;
    if (withDp) {
      if (loop == null) {
        planned = warm(plan.drive(), RUNS_TO_COMPILE, () -> planner.plan(trip).drive().seconds());
      }
      cdcs = new Timed(rule, Baselines.cdcs(trip).seconds());
      ecms = new Timed(ecms.drive, Baselines.ecms(trip).seconds());
      dp = warm(dynamicProgramming(trip), 1, () -> dynamicProgramming(trip).seconds());
    }
    return new TripOutcome(
        cycleName, trip, loop, new Driven(plan, planned, cdcs, ecms, adaptive, dp));
  }

  private static Drive dynamicProgramming(Trip trip) {
    try {
      return Baselines.dynamicProgramming(trip);
    } catch (IllegalArgumentException tooLarge) {
      throw new BadInputException("--dp: " + tooLarge.getMessage(), tooLarge);
    }
  }

  /**
   * A first run of a few milliseconds times the JIT compiler and not the method. So repeat it from
   * scratch, and take the quickest run.
   */
  private static Timed warm(Drive first, int leastRuns, DoubleSupplier again) {
    double quickest = first.seconds();
    long start = System.nanoTime() - Math.round(quickest * 1e9);
    for (int runs = 1;
        System.nanoTime() - start < (runs < leastRuns ? LONGEST_NANOS : COMPARISON_NANOS);
        runs++) {
      quickest = Math.min(quickest, again.getAsDouble());
    }
    return new Timed(first, quickest);
  }

  Status status() {
    return driven == null ? Status.INFEASIBLE : driven.plan.status();
  }

  Optional<Lack> lack() {
    return (driven == null ? trip.shortfall() : driven.plan.shortfall())
        .map(shortfall -> new Lack(shortfall, trip));
  }

  double distanceKm() {
    return trip.cycle().distanceMetres() / 1000;
  }

  /** Returns NaN for a trip that goes nowhere. */
  double litresPer100Km(Drive drive) {
    return distanceKm() > 0 ? 100 * drive.fuelLitres() / distanceKm() : Double.NaN;
  }
}
