package org.admm.phev.internal.loop;

import java.util.LinkedHashMap;
import java.util.Map;
import org.admm.api.Field;
import org.admm.api.Solution;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.phev.internal.model.Corridor;
import org.admm.phev.internal.model.EngineState;
import org.admm.phev.internal.model.Stages;
import org.admm.phev.internal.model.TripProblem;

/**
 * Decides the steps of a closed loop by the framework's controller, within a corridor that the
 * caller has just fitted.
 */
public final class StepPolicy {
  /** The last decision, and the price of battery energy behind it. */
  public boolean runs;

  public double power;
  public double price;

  /** Of all steps so far. */
  public final Map<String, Integer> passes = new LinkedHashMap<>();

  private final TripProblem problem;
  private final Controller controller;
  private final Corridor corridor;
  private final boolean switched;
  private final boolean shrinking;
  private final double[] measured = new double[1];
  private boolean hadStops;

  /** The corridor must be fitted to the whole forecast. A horizon that covers it shrinks. */
  public StepPolicy(Admm admm, Stages forecast, Corridor corridor, int horizon) {
    this.corridor = corridor;
    switched = !forecast.model.alwaysOn;
    shrinking = horizon >= forecast.count;
    problem = new TripProblem(forecast, horizon, switched);
    problem.load(0, horizon, corridor.bound[0], false, corridor.bound, corridor.floor);
    controller =
        shrinking
            ? admm.shrinkingController(problem.build())
            : admm.recedingController(problem.build());
  }

  /** Plans stages {@code from} up to {@code to}. It is called for each stage in turn. */
  public void decide(int from, int to, double charge, int engineState) {
    boolean running = engineState != EngineState.OFF;
    problem.load(from, to, charge, running, corridor.bound, corridor.floor);
    for (Field field : problem.fields) {
      controller.update(field, problem.values(field));
    }
    if (switched) {
      followEngine(running);
    }
    measured[0] = charge;
    power = controller.step(measured)[0];
    Solution plan = controller.plan();
    runs = !switched || plan.mode(0, 0) == TripProblem.ON;
    price = Math.max(0, plan.costate(0, 0));
    plan.passes().forEach((method, count) -> passes.merge(method, count, Integer::sum));
  }

  private void followEngine(boolean running) {
    boolean hasStops = !shrinking && problem.hasStops();
    if (hasStops || hadStops) {
      controller.update(0, problem.engine());
    }
    hadStops = hasStops;
    if (running != runs) {
      // The vehicle has overruled the last decision.
      controller.previousMode(0, running ? TripProblem.ON : TripProblem.OFF, 1);
    }
  }
}
