package org.admm.phev.trip;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.internal.loop.Pilot;
import org.admm.phev.internal.model.Corridor;
import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Trace;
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
  private final int stages;
  private final Pilot pilot;
  private final Trace vehicle;
  private final Corridor corridor;
  private final double full;
  private final double[] least;
  private final int horizon;
  private final double[] reference;

  /** By stage: how much more than the final charge the plan made then must end with. */
  private final double[] finalReserve;

  ClosedLoopRun(Trip trip, ClosedLoop loop, Admm admm) {
    this.trip = trip;
    stages = trip.route.stages;
    pilot = trip.model.pilot(admm, loop.forecast(trip.cycle()));
    vehicle = pilot.vehicle();
    corridor = pilot.corridor();
    double empty = trip.model.energy(trip.vehicle().battery().minSoc());
    full = trip.model.energy(trip.vehicle().battery().maxSoc());
    double reserve =
        loop.forecastError()
            * Math.min(RESERVE_SECONDS * Math.max(0, trip.model.motorMax()), (full - empty) / 2);
    least = withReserve(empty, reserve);
    finalReserve = finalReserve(trip.model.chargesAtRest() ? 0 : reserve, loop.forecastError());
    horizon = Math.min(stages, loop.horizonSeconds().orElse(stages));
    corridor.fit(0, stages, vehicle.charge(0), least);
    // The reference is no more than would finish without fuel.
    double[] planned = pilot.begin(horizon, least);
    reference = corridor.enough(least);
    Arrays.setAll(reference, k -> Math.min(reference[k], planned[k]));
  }

  TripPlan drive(double lowerBoundLitres) {
    double[] prices = new double[stages];
    double[] stepSeconds = new double[stages];
    Map<String, Integer> passes = new LinkedHashMap<>();
    Map<String, Integer> stepsByMethod = new TreeMap<>();
    for (int k = 0; k < stages; k++) {
      long stepStart = System.nanoTime();
      Solution plan = step(k);
      stepSeconds[k] = (System.nanoTime() - stepStart) / 1e9;
      prices[k] = Math.max(0, plan.costate(0, 0));
      plan.passes().forEach((method, count) -> passes.merge(method, count, Integer::sum));
      stepsByMethod.merge(plan.method(), 1, Integer::sum);
    }
    return new TripPlan(
        new Drive(trip, vehicle, start),
        Status.LOCAL,
        lowerBoundLitres,
        prices,
        List.of(),
        passes,
        stepsByMethod.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(""),
        summarise(stepSeconds),
        shortfall());
  }

  private Solution step(int k) {
    int to = Math.min(stages, k + horizon);
    pilot.measure(k, to);
    double ordinary = least[to];
    double wanted = to == stages ? ordinary + finalReserve[k] : reference[to];
    least[to] = Math.max(ordinary, Math.min(full, wanted));
    corridor.fit(k, to, vehicle.charge(k), least);
    least[to] = ordinary;
    return pilot.step(k, to);
  }

  /** The reserve is released as the energy that the rest of the trip needs runs out. */
  private double[] withReserve(double empty, double reserve) {
    double[] raised = new double[stages + 1];
    Arrays.fill(raised, empty);
    raised[stages] = trip.model.energy(trip.finalSoc());
    double[] enough = corridor.enough(raised);
    for (int k = 0; k < stages; k++) {
      double builtUp = reserve * Math.min(1, k / RESERVE_RAMP_STEPS);
      raised[k] += Math.min(builtUp, (enough[k] - raised[k]) / 2);
    }
    return raised;
  }

  /**
   * An engine that cannot charge at rest cannot make up for the last stop. So plans aim higher by
   * what the stages after the present one may err; energy errs twice as much as speed.
   */
  private double[] finalReserve(double most, double forecastError) {
    double[] reserve = new double[stages];
    for (int k = stages - 2; k >= 0; k--) {
      double error = 2 * forecastError * Math.abs(corridor.leastGain[k + 1]);
      reserve[k] = Math.min(most, reserve[k + 1] + error);
    }
    return reserve;
  }

  private @Nullable Shortfall shortfall() {
    if (vehicle.firstMissingStage() < 0) {
      return trip.finalShortfall(vehicle.charge(stages));
    }
    int step = 0;
    while (trip.route.stageOfStep[step] < vehicle.firstMissingStage()) {
      step++;
    }
    return new Shortfall(Shortfall.Kind.CHARGE, step, vehicle.missing() / PowerModel.KJ_PER_KWH);
  }

  private static TripPlan.StepSeconds summarise(double[] seconds) {
    Arrays.sort(seconds);
    int last = seconds.length - 1;
    return new TripPlan.StepSeconds(
        seconds[last / 2], seconds[(int) Math.ceil(0.99 * last)], seconds[last]);
  }
}
