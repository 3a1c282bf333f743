package org.admm.phev.internal.loop;

import org.admm.api.Field;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.phev.internal.model.AlwaysOnProblem;
import org.admm.phev.internal.model.Corridor;
import org.admm.phev.internal.model.EngineState;
import org.admm.phev.internal.model.Stages;

/** Steps by the framework's controller, for an engine that is always on. */
public final class AlwaysOnPolicy extends StepPolicy {
  private final AlwaysOnProblem problem;
  private final Controller controller;
  private final Corridor corridor;
  private final double[] measured = new double[1];

  /** The corridor must be fitted to the whole forecast. A horizon that covers it shrinks. */
  public AlwaysOnPolicy(Admm admm, Stages forecast, Corridor corridor, int horizon) {
    this.corridor = corridor;
    problem = new AlwaysOnProblem(forecast, horizon);
    problem.load(0, horizon, corridor.bound[0], false, corridor.bound, corridor.floor);
    controller =
        horizon < forecast.count
            ? admm.recedingController(problem.build())
            : admm.shrinkingController(problem.build());
    runs = true;
  }

  @Override
  public void decide(int from, int to, double charge, int engineState) {
    problem.load(from, to, charge, engineState != EngineState.OFF, corridor.bound, corridor.floor);
    for (Field field : AlwaysOnProblem.FIELDS) {
      controller.update(field, problem.values(field));
    }
    measured[0] = charge;
    power = controller.step(measured)[0];
    price = Math.max(0, controller.plan().costate(0, 0));
  }
}
