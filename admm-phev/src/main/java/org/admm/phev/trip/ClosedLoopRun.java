package org.admm.phev.trip;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.internal.course.Route;
import org.admm.phev.internal.course.Simulator;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Stage;
import org.jspecify.annotations.Nullable;

/**
 * One closed-loop drive. The simulated vehicle follows the true cycle. The {@link TripController}
 * is given only a forecast, and each second's charge, speed and demand.
 */
final class ClosedLoopRun {
  private ClosedLoopRun() {}

  /** The lower bound is that of the open-loop plan. */
  static TripPlan drive(TripPlanner planner, Trip trip, ClosedLoop loop, double lowerBound) {
    long start = System.nanoTime();
    DriveCycle truth = trip.cycle();
    TripController controller =
        planner.controller(
            loop.forecastError() == 0 ? trip : trip.along(loop.forecast(truth)), loop);
    var vehicle = new Simulator(trip.course);
    double[] prices = new double[trip.course.count];
    double[] stepSeconds = new double[prices.length];
    Map<String, Integer> passes = new LinkedHashMap<>();
    Map<String, Integer> stepsByMethod = new TreeMap<>();
    for (int step = 0; step < truth.durationSeconds(); step++) {
      int k = trip.route.stageOfStep[step];
      double wheelKw = trip.wheelKw(step);
      long stepStart = System.nanoTime();
      TripController.Command command =
          controller.step(vehicle.soc(k), truth.meanSpeed(step), wheelKw);
      if (trip.route.begins(step)) {
        stepSeconds[k] = (System.nanoTime() - stepStart) / 1e9;
        prices[k] = command.price();
        vehicle.obey(
            Stage.option(command.gear() - 1, command.engineOn()),
            command.engineKw() + command.plugKw());
      }
      Solution plan = controller.plan;
      if (plan != null) {
        plan.passes().forEach((method, count) -> passes.merge(method, count, Integer::sum));
        stepsByMethod.merge(plan.method(), 1, Integer::sum);
      }
    }
    return new TripPlan(
        new Drive(trip, vehicle, start),
        Status.LOCAL,
        lowerBound,
        prices,
        List.of(),
        passes,
        stepsByMethod.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(""),
        summarise(stepSeconds),
        shortfall(trip.route, vehicle));
  }

  private static @Nullable Shortfall shortfall(Route route, Simulator vehicle) {
    if (vehicle.firstMissingStage() < 0) {
      return Shortfalls.atTheEnd(route, vehicle.course, vehicle.soc(vehicle.course.count));
    }
    int step = 0;
    while (route.stageOfStep[step] < vehicle.firstMissingStage()) {
      step++;
    }
    return new Shortfall(Shortfall.Kind.CHARGE, step, vehicle.missing() / Pack.KJ_PER_KWH);
  }

  private static TripPlan.StepSeconds summarise(double[] seconds) {
    Arrays.sort(seconds);
    int last = seconds.length - 1;
    return new TripPlan.StepSeconds(
        seconds[last / 2], seconds[(int) Math.ceil(0.99 * last)], seconds[last]);
  }
}
