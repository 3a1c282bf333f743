package org.admm.phev.trip;

/** Steps by the switched planner, which starts its search from the last step's price. */
final class SwitchedPolicy extends StepPolicy {
  private final SwitchedPlanner planner;
  private final Corridor corridor;

  SwitchedPolicy(Stages forecast, Corridor corridor) {
    planner = new SwitchedPlanner(forecast);
    this.corridor = corridor;
  }

  @Override
  void decide(int from, int to, double charge, int engineState) {
    planner.planNextStep(from, to, charge, engineState, corridor.floor);
    runs = planner.running[from];
    power = planner.power[from];
    price = planner.prices.price(0);
  }
}
