package org.admm.phev.internal.loop;

import org.admm.phev.internal.model.Corridor;
import org.admm.phev.internal.model.Stages;
import org.admm.phev.internal.switched.SwitchedPlanner;

/** Steps by the switched planner, which starts its search from the last step's price. */
public final class SwitchedPolicy extends StepPolicy {
  private final SwitchedPlanner planner;
  private final Corridor corridor;

  public SwitchedPolicy(Stages forecast, Corridor corridor) {
    planner = new SwitchedPlanner(forecast);
    this.corridor = corridor;
  }

  @Override
  public void decide(int from, int to, double charge, int engineState) {
    planner.planNextStep(from, to, charge, engineState, corridor.floor);
    runs = planner.running[from];
    power = planner.power[from];
    price = planner.prices.price(0);
  }
}
