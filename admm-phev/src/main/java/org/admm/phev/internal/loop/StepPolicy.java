package org.admm.phev.internal.loop;

import java.util.Arrays;
import java.util.Objects;
import org.admm.api.Field;
import org.admm.api.Solution;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.phev.internal.model.Corridor;
import org.admm.phev.internal.model.Course;
import org.admm.phev.internal.model.EngineState;
import org.admm.phev.internal.model.Powertrain;
import org.admm.phev.internal.model.Stages;
import org.admm.phev.internal.model.Trace;
import org.admm.phev.internal.model.TripProblem;
import org.jspecify.annotations.Nullable;

/** The pilot of a vehicle without maps. */
public final class StepPolicy implements Pilot {
  private final Admm admm;
  private final Course truth;
  private final Stages forecast;
  private final Corridor corridor;
  private final Powertrain vehicle;
  private final boolean switched;
  private final double[] measured = new double[1];
  private @Nullable TripProblem problem;
  private @Nullable Controller controller;
  private boolean shrinking;
  private boolean hadStops;

  /** The last decision. */
  private boolean runs;

  public StepPolicy(Admm admm, Course truth, Stages forecast) {
    this.admm = admm;
    this.truth = truth;
    this.forecast = forecast;
    corridor = forecast.newCorridor();
    vehicle = new Powertrain(truth);
    switched = !forecast.model.alwaysOn;
  }

  @Override
  public Corridor corridor() {
    return corridor;
  }

  @Override
  public Trace vehicle() {
    return vehicle;
  }

  @Override
  public double[] begin(int horizon, double[] least) {
    shrinking = horizon >= forecast.count;
    problem = firstStages(horizon);
    if (shrinking) {
      controller = admm.shrinkingController(problem.build());
      return least;
    }
    controller = admm.recedingController(problem.build());
    Solution plan = admm.solverFor(firstStages(forecast.count).build()).solve();
    double[] charges = new double[least.length];
    Arrays.setAll(charges, k -> k == 0 ? truth.initialCharge : plan.state(k - 1, 0));
    return charges;
  }

  @Override
  public void measure(int k, int to) {
    forecast.copy(k, truth.stages);
  }

  @Override
  public Solution step(int from, int to) {
    TripProblem stated = Objects.requireNonNull(problem);
    Controller planner = Objects.requireNonNull(controller);
    boolean running = vehicle.engineState != EngineState.OFF;
    stated.load(from, to, running, corridor.bound, corridor);
    for (Field field : stated.fields) {
      planner.update(field, stated.values(field));
    }
    if (switched) {
      followEngine(stated, planner, running);
    }
    measured[0] = vehicle.charge();
    double power = planner.step(measured)[0];
    Solution plan = planner.plan();
    runs = !switched || plan.mode(0, 0) == TripProblem.ON;
    vehicle.step(runs, power, corridor.floor[from + 1], Double.POSITIVE_INFINITY);
    return plan;
  }

  private TripProblem firstStages(int horizon) {
    return new TripProblem(forecast, horizon, switched)
        .load(0, horizon, false, corridor.bound, corridor);
  }

  private void followEngine(TripProblem stated, Controller planner, boolean running) {
    boolean hasStops = !shrinking && stated.hasStops();
    if (hasStops || hadStops) {
      planner.update(0, stated.engine());
    }
    hadStops = hasStops;
    if (running != runs) {
      // The vehicle has overruled the last decision.
      planner.previousMode(0, running ? TripProblem.ON : TripProblem.OFF, 1);
    }
  }
}
