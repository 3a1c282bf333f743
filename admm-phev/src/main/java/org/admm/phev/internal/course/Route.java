package org.admm.phev.internal.course;

import java.util.HashMap;
import java.util.Map;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.internal.powertrain.Load;
import org.admm.phev.internal.powertrain.Powertrain;
import org.admm.phev.internal.powertrain.Stage;
import org.admm.phev.vehicle.Hybrid;

/** A cycle as stages. A stage is one step, or a whole spell of parking away from a plug. */
public final class Route {
  public final DriveCycle cycle;

  /** The stage that each step belongs to. */
  public final int[] stageOfStep;

  /** Steps that are alike share one, as those of laps, stops and steady speeds are. */
  public final Stage[] stages;

  public Route(Powertrain powertrain, DriveCycle cycle) {
    this.cycle = cycle;
    stageOfStep = new int[cycle.durationSeconds()];
    for (int step = 1; step < stageOfStep.length; step++) {
      stageOfStep[step] = stageOfStep[step - 1] + (sleeps(step) && sleeps(step - 1) ? 0 : 1);
    }
    stages = new Stage[stageOfStep[stageOfStep.length - 1] + 1];
    Map<Load, Stage> known = new HashMap<>();
    for (int step = 0; step < stageOfStep.length; step++) {
      Load load = load(powertrain, cycle, step, cycle.speed(step), cycle.speed(step + 1));
      stages[stageOfStep[step]] =
          known.computeIfAbsent(load, asked -> new Stage(powertrain, asked));
    }
  }

  /** Returns the load of a step of a cycle, if it is driven between these speeds. */
  public static Load load(
      Powertrain powertrain, DriveCycle cycle, int step, double from, double to) {
    Hybrid vehicle = powertrain.vehicle;
    double plug = cycle.chargerKw(step);
    double cost = plug > 0 ? powertrain.costPerKj(cycle.chargerPrice(step)) : 0;
    return new Load(0, 0, cycle.parked(step), cycle.zeroEmission(step), plug, cost)
        .withMotion((from + to) / 2, vehicle.shaftKw(vehicle.wheelKw(from, to, cycle.grade(step))));
  }

  /** Returns whether a step is the first of its stage. */
  public boolean begins(int step) {
    return step == 0 || stageOfStep[step] != stageOfStep[step - 1];
  }

  private boolean sleeps(int step) {
    return cycle.parked(step) && cycle.chargerKw(step) == 0;
  }
}
