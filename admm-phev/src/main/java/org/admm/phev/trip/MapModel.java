package org.admm.phev.trip;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.admm.api.ControlProblem;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.internal.baseline.GearedProgram;
import org.admm.phev.internal.baseline.GearedRule;
import org.admm.phev.internal.fit.PriceBound;
import org.admm.phev.internal.fit.Refinement;
import org.admm.phev.internal.fit.StageFits;
import org.admm.phev.internal.loop.GearedPolicy;
import org.admm.phev.internal.loop.Pilot;
import org.admm.phev.internal.mapped.GearedCourse;
import org.admm.phev.internal.mapped.GearedStage;
import org.admm.phev.internal.mapped.Machines;
import org.admm.phev.internal.model.Trace;
import org.admm.phev.vehicle.MappedVehicle;
import org.jspecify.annotations.Nullable;

/** A trip of a vehicle with maps. Problems state it by fits, and drives are on the true maps. */
final class MapModel implements TripModel {
  /** Steps that are alike share their tables, as those of laps, stops and steady speeds are. */
  private record Load(double speed, double demand) {}

  @SuppressWarnings("ArrayRecordComponent") // Rounds are only sorted by their fuel.
  private record Round(Trace drive, double[] prices, String method) {}

  private static final double USUAL_GAP = 0.01;

  private final MappedVehicle vehicle;
  private final Machines machines;
  private final Route route;
  private final GearedCourse course;

  MapModel(
      MappedVehicle vehicle, Route route, boolean alwaysOn, double initialSoc, double finalSoc) {
    this.vehicle = vehicle;
    this.route = route;
    machines = new Machines(vehicle);
    course = new GearedCourse(machines, stagesAlong(route.cycle), alwaysOn, initialSoc, finalSoc);
  }

  @Override
  public double energy(double soc) {
    return machines.pack.energy(soc);
  }

  @Override
  public double bestFuelRatio() {
    return machines.bestFuelRatio;
  }

  @Override
  public double motorMax() {
    return machines.motorMax;
  }

  @Override
  public OptionalDouble missingPower(int step) {
    GearedStage stage = course.stages[route.stageOfStep[step]];
    if (stage.tooFast) {
      return OptionalDouble.of(Math.abs(route.demandKw(route.cycle, step)));
    }
    return stage.missing > 0 ? OptionalDouble.of(stage.missing) : OptionalDouble.empty();
  }

  @Override
  public double reach(int stage) {
    return energy(course.reach[stage + 1]);
  }

  @Override
  public @Nullable String causeOfMissingPower(int step) {
    GearedStage stage = course.stages[route.stageOfStep[step]];
    double kmh = 3.6 * route.cycle.meanSpeed(step);
    if (stage.tooFast) {
      return String.format(
          Locale.ROOT,
          "the trip needs %.1f km/h, but above %.1f km/h the motor turns too fast in every gear",
          kmh,
          3.6 * vehicle.topSpeed());
    }
    return stage.canRun
        ? null
        : String.format(
            Locale.ROOT,
            "the trip needs %.3g kW more than the motor can give, at %.1f km/h, where no gear lets"
                + " the engine help",
            stage.missing,
            kmh);
  }

  @Override
  public ControlProblem problem(boolean switched) {
    var stated =
        new GearedCourse(machines, course.stages, !switched, course.initialSoc, course.finalSoc);
    return new Refinement(new StageFits(stated)).stated();
  }

  @Override
  public Trace rule() {
    return GearedRule.drive(course);
  }

  @Override
  public Trace dynamicProgram(double refinement) {
    return new GearedProgram(course, refinement).drive();
  }

  @Override
  public Planned plan(Admm admm, Convergence convergence) {
    var refinement = new Refinement(new StageFits(course));
    double[] least = course.leastEnergies();
    List<Round> rounds = new ArrayList<>();
    Solution solution = refinement.solve(admm, least);
    while (true) {
      var round =
          new Round(refinement.drive(solution), refinement.prices.clone(), solution.method());
      convergence.add(round.drive.fuel(), 0);
      rounds.add(round);
      Solution next = refinement.isOver() ? null : refinement.solve(admm, least);
      // The later fits leave out some powers, and a part may have ruled out the others.
      if (next == null || next.status() == Status.INFEASIBLE) {
        break;
      }
      solution = next;
    }
    rounds.sort(Comparator.comparingDouble(round -> round.drive.fuel()));
    Round best = rounds.get(0);
    // A part with a cost of its own leaves the solver no bound, and then fuel is not the aim.
    double bound =
        Double.isFinite(solution.lowerBound()) ? bound(rounds) : Double.NEGATIVE_INFINITY;
    return new Planned(
        best.drive,
        solution.status(),
        bound,
        best.prices,
        refinement.passes,
        best.method,
        fuel -> !refinement.isLimitedByParts());
  }

  /** Any prices give a bound. Those of the best round nearly always give a good one. */
  private double bound(List<Round> bestFirst) {
    double good = (1 - USUAL_GAP) * bestFirst.get(0).drive.fuel();
    double bound = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < bestFirst.size() && bound < good; i++) {
      bound = Math.max(bound, PriceBound.of(course, bestFirst.get(i).prices));
    }
    return bound;
  }

  @Override
  public Pilot pilot(Admm admm, DriveCycle forecast) {
    GearedStage[] stages =
        forecast.equals(route.cycle) ? course.stages.clone() : stagesAlong(forecast);
    return new GearedPolicy(
        admm,
        course,
        new GearedCourse(machines, stages, course.alwaysOn, course.initialSoc, course.finalSoc));
  }

  @Override
  public boolean chargesAtRest() {
    return false;
  }

  private GearedStage[] stagesAlong(DriveCycle speeds) {
    var stages = new GearedStage[route.stages];
    var parking = new GearedStage(machines);
    Map<Load, GearedStage> known = new HashMap<>();
    for (int step = 0; step < route.stageOfStep.length; step++) {
      stages[route.stageOfStep[step]] =
          route.cycle.parked(step)
              ? parking
              : known.computeIfAbsent(
                  new Load(speeds.meanSpeed(step), route.demandKw(speeds, step)),
                  load -> new GearedStage(machines, load.speed, load.demand));
    }
    return stages;
  }
}
