package org.admm.examples.bench.suite;

import java.util.List;
import java.util.stream.Stream;
import org.admm.api.Settings;
import org.admm.core.Admm;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Suite;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.measure.Table.Column;
import org.admm.examples.bench.measure.Timing;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.subproblem.CubicRootInputs;
import org.admm.phev.subproblem.ProjectionStates;
import org.admm.phev.trip.Baselines;
import org.admm.phev.trip.ClosedLoop;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripController;
import org.admm.phev.trip.TripPlan;
import org.admm.phev.trip.TripPlanner;
import org.admm.phev.vehicle.BuiltInVehicle;
import org.admm.phev.vehicle.MappedVehicle;

/**
 * The planner for an engine that may stop: against dynamic programming, in closed loop, and with
 * maps.
 */
public final class HybridSuite implements Suite {
  /** Beyond every built-in vehicle's electric range, and several times the horizon. */
  private static final int LAPS = 12;

  private static final int HORIZON = 3600;

  private final TripPlanner planner = new TripPlanner();
  private final TripPlanner auto =
      new TripPlanner(
          Admm.builder()
              .settings(TripPlanner.defaultSettings().withMethod(Settings.Method.AUTO))
              .inputs(CubicRootInputs::new)
              .states(ProjectionStates::new)
              .build());

  @Override
  public List<Table> run(BenchRun run) {
    DriveCycle cycle = DriveCycle.nedc().laps(LAPS);
    return List.of(
        againstDynamicProgramming(run, cycle), closedLoopSteps(run, cycle), withMaps(run));
  }

  private Table againstDynamicProgramming(BenchRun run, DriveCycle cycle) {
    var table =
        new Table(
            "switchedPlans",
            "Switched engine against dynamic programming, NEDC × " + LAPS,
            Column.text("vehicle", "Vehicle"),
            Column.time("seconds", "Plan"),
            Column.time("autoSeconds", "With auto"),
            Column.time("dpSeconds", "DP"),
            Column.ratio("speedUp", "Faster"),
            Column.number("dpExtraFuelPercent", "DP's extra fuel, %"),
            Column.number("gapPercent", "Certified gap, %"));
    // Each vehicle takes branches of its own, and the first row must not pay for compiling them.
    for (BuiltInVehicle vehicle : BuiltInVehicle.values()) {
      Trip trip = Trip.builder(vehicle.vehicle(), cycle).build();
      Timing.warmUp(() -> planner.plan(trip), run.capSeconds());
    }
    for (BuiltInVehicle vehicle : BuiltInVehicle.values()) {
      run.progress().accept("switched engine, " + vehicle.id());
      Trip trip = Trip.builder(vehicle.vehicle(), cycle).build();
      table.add(Stream.concat(Stream.of(vehicle.id()), race(run, trip)).toArray());
    }
    return table.note("Both start from scratch and end with the same charge.");
  }

  private Table withMaps(BenchRun run) {
    var table =
        new Table(
            "mappedPlans",
            "The synthetic vehicle with maps against dynamic programming",
            Column.text("trip", "Trip"),
            Column.time("tableSeconds", "Tables"),
            Column.time("seconds", "Plan"),
            Column.time("autoSeconds", "With auto"),
            Column.time("dpSeconds", "DP"),
            Column.ratio("speedUp", "Faster"),
            Column.number("dpExtraFuelPercent", "DP's extra fuel, %"),
            Column.number("gapPercent", "Certified gap, %"));
    MappedVehicle vehicle = MappedVehicle.synthetic();
    addWithMaps(
        run,
        table,
        "NEDC, sustaining",
        Trip.builder(vehicle, DriveCycle.nedc()).initialSoc(0.5).finalSoc(0.5));
    addWithMaps(
        run,
        table,
        "NEDC × 3, depleting",
        Trip.builder(vehicle, DriveCycle.nedc().laps(3)).initialSoc(0.5).finalSoc(0.3));
    return table.note(
        "Both start from the same tables of each step and gear, which a trip makes once.");
  }

  private void addWithMaps(BenchRun run, Table table, String name, Trip.Builder terms) {
    run.progress().accept("maps, " + name);
    Trip trip = terms.build();
    run.warmUpNewCode(() -> planner.plan(trip));
    table.add(
        Stream.concat(Stream.of(name, run.warmSeconds(terms::build)), race(run, trip)).toArray());
  }

  /** Returns the three times, DP's over the plan's, DP's extra fuel and the gap. */
  private Stream<Double> race(BenchRun run, Trip trip) {
    TripPlan plan = planner.plan(trip);
    double dpLitres = Baselines.dynamicProgramming(trip).fuelLitres();
    double seconds = run.warmSeconds(() -> planner.plan(trip));
    double dpSeconds = run.warmSeconds(() -> Baselines.dynamicProgramming(trip));
    return Stream.of(
        seconds,
        run.warmSeconds(() -> auto.plan(trip)),
        dpSeconds,
        dpSeconds / seconds,
        100 * (dpLitres / plan.drive().fuelLitres() - 1),
        100 * plan.gap());
  }

  private Table closedLoopSteps(BenchRun run, DriveCycle cycle) {
    var table =
        new Table(
            "switchedSteps",
            "Switched engine in closed loop, receding horizon of " + HORIZON + " s",
            Column.count("forecastErrorPercent", "Forecast error, %"),
            Column.time("median", "Median step"),
            Column.time("p99", "p99"),
            Column.time("max", "Maximum"),
            Column.count("kilobytes", "Allocated a step, kB"),
            Column.time("autoMedian", "Median with auto"));
    Trip trip = Trip.builder(BuiltInVehicle.PRIUS_PRIME.vehicle(), cycle).build();
    for (double error : new double[] {0, 0.2}) {
      run.progress().accept("switched engine in closed loop");
      ClosedLoop loop = ClosedLoop.receding(HORIZON).withForecastError(error, 1);
      Timing.warmUp(() -> planner.drive(trip, loop), run.capSeconds());
      TripPlan.StepSeconds steps = planner.drive(trip, loop).stepSeconds().orElseThrow();
      table.add(
          100 * error,
          steps.median(),
          steps.p99(),
          steps.max(),
          kilobytesPerStep(trip, loop),
          auto.drive(trip, loop).stepSeconds().orElseThrow().median());
    }
    return table.note(
        "Prius Prime on NEDC × " + LAPS + ". In the last hour the horizon ends with the trip.");
  }

  /** Steps a controller along a plan's charge, so that nothing else allocates. */
  private double kilobytesPerStep(Trip trip, ClosedLoop loop) {
    Drive plan = planner.plan(trip).drive();
    TripController controller = planner.controller(trip, loop);
    int steps = Math.min(HORIZON, trip.cycle().durationSeconds());
    long before = Timing.allocatedBytes();
    for (int step = 0; step < steps; step++) {
      controller.step(plan.soc(step), trip.cycle().meanSpeed(step), trip.wheelKw(step));
    }
    return (Timing.allocatedBytes() - before) * 1e-3 / steps;
  }
}
