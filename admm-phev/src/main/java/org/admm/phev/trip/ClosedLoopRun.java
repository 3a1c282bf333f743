package org.admm.phev.trip;

import java.util.Arrays;
import java.util.List;
import org.admm.api.ControlProblem;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.internal.loop.StepPolicy;
import org.admm.phev.internal.model.Corridor;
import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Powertrain;
import org.admm.phev.internal.model.Stages;
import org.admm.phev.internal.model.TripProblem;
import org.jspecify.annotations.Nullable;

/**
 * One closed-loop drive. The simulated vehicle follows the true cycle. The controller measures the
 * charge and the present step's demand, and sees the later steps through its forecast.
 */
final class ClosedLoopRun {
  /**
   * A wrong forecast may hide a peak that the engine cannot meet alone. The controller holds back
   * this many seconds of the motor's full power, times the forecast error.
   */
  private static final double RESERVE_SECONDS = 60;

  /** The reserve builds up over this many steps. */
  private static final double RESERVE_RAMP_STEPS = 120;

  private final long start = System.nanoTime();
  private final Trip trip;
  private final Stages forecast;
  private final Corridor corridor;
  private final double[] least;
  private final int horizon;
  private final double[] reference;
  private final StepPolicy policy;

  ClosedLoopRun(Trip trip, ClosedLoop loop, Admm admm) {
    this.trip = trip;
    forecast = trip.stagesAlong(loop.forecast(trip.cycle()));
    corridor = new Corridor(forecast);
    least = withReserve(loop.forecastError());
    horizon = Math.min(forecast.count, loop.horizonSeconds().orElse(forecast.count));
    corridor.fit(0, forecast.count, trip.course.initialCharge, least);
    reference = horizon < forecast.count ? chargeReference(admm) : least;
    policy = new StepPolicy(admm, forecast, corridor, horizon);
  }

  TripPlan drive(double lowerBoundLitres) {
    DriveCycle cycle = trip.cycle();
    var vehicle = new Powertrain(trip.course);
    double[] prices = new double[forecast.count];
    double[] stepSeconds = new double[forecast.count];
    int k = 0;
    for (int step = 0; step < cycle.durationSeconds(); step++) {
      if (trip.stageOfStep[step] == k) {
        long stepStart = System.nanoTime();
        trip.setStage(forecast, cycle, step);
        planFrom(k, vehicle);
        stepSeconds[k] = (System.nanoTime() - stepStart) / 1e9;
        prices[k] = policy.price;
        vehicle.step(policy.runs, policy.power, corridor.floor[k + 1], Double.POSITIVE_INFINITY);
        k++;
      }
    }
    return new TripPlan(
        new Drive(trip, vehicle, start),
        Status.LOCAL,
        lowerBoundLitres,
        prices,
        List.of(),
        policy.passes,
        summarise(stepSeconds),
        shortfall(vehicle));
  }

  private void planFrom(int k, Powertrain vehicle) {
    int to = Math.min(forecast.count, k + horizon);
    double ordinary = least[to];
    least[to] = Math.max(ordinary, reference[to]);
    corridor.fit(k, to, vehicle.charge(), least);
    least[to] = ordinary;
    policy.decide(k, to, vehicle.charge(), vehicle.engineState);
  }

  /** The reserve is released as the energy that the rest of the trip needs runs out. */
  private double[] withReserve(double forecastError) {
    PowerModel model = trip.model;
    double reserve =
        forecastError
            * Math.min(
                RESERVE_SECONDS * Math.max(0, model.motorMax),
                (model.chargeMax - model.chargeMin) / 2);
    double[] raised = trip.course.least.clone();
    double[] enough = Corridor.enough(forecast, trip.course.least);
    for (int k = 0; k < forecast.count; k++) {
      double builtUp = reserve * Math.min(1, k / RESERVE_RAMP_STEPS);
      raised[k] += Math.min(builtUp, (enough[k] - raised[k]) / 2);
    }
    return raised;
  }

  /** The charge of a plan for the whole forecast, but no more than would finish without fuel. */
  private double[] chargeReference(Admm admm) {
    ControlProblem whole =
        new TripProblem(forecast, forecast.count, !trip.model.alwaysOn)
            .load(
                0, forecast.count, trip.course.initialCharge, false, corridor.bound, corridor.floor)
            .build();
    Solution plan = admm.solverFor(whole).solve();
    double[] charges = Corridor.enough(forecast, least);
    for (int k = 0; k < forecast.count; k++) {

      charges[k + 1] = Math.min(charges[k + 1], plan.state(k, 0));
    }
    return charges;
  }

  private @Nullable Shortfall shortfall(Powertrain vehicle) {
    if (vehicle.firstMissingStage < 0) {
      return trip.finalShortfall(vehicle.charge());
    }
    int step = 0;
    while (trip.stageOfStep[step] < vehicle.firstMissingStage) {
      step++;
    }
    return new Shortfall(Shortfall.Kind.CHARGE, step, vehicle.missing / PowerModel.KJ_PER_KWH);
  }

  private static TripPlan.StepSeconds summarise(double[] seconds) {
    Arrays.sort(seconds);
    int last = seconds.length - 1;
    return new TripPlan.StepSeconds(
        seconds[last / 2], seconds[(int) Math.ceil(0.99 * last)], seconds[last]);
  }
}
