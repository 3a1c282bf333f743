package org.admm.phev.trip;

import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.vehicle.Vehicle;

/** A cycle as stages, with the power that each step needs. */
final class Route {
  /** The power at the wheels over a second. */
  interface Load {
    double wheelKw(double fromSpeed, double toSpeed, double grade);
  }

  final DriveCycle cycle;

  /** The stage that each step belongs to. A whole spell of parking is one. */
  final int[] stageOfStep;

  final int stages;
  private final Vehicle vehicle;
  private final Load load;

  Route(DriveCycle cycle, Vehicle vehicle, Load load) {
    this.cycle = cycle;
    this.vehicle = vehicle;
    this.load = load;
    stageOfStep = new int[cycle.durationSeconds()];
    for (int step = 1; step < stageOfStep.length; step++) {
      boolean stillParked = cycle.parked(step) && cycle.parked(step - 1);
      stageOfStep[step] = stageOfStep[step - 1] + (stillParked ? 0 : 1);
    }
    stages = stageOfStep[stageOfStep.length - 1] + 1;
  }

  /** The speeds are the cycle's own, or a forecast. */
  double wheelKw(DriveCycle speeds, int step) {
    return load.wheelKw(speeds.speed(step), speeds.speed(step + 1), cycle.grade(step));
  }

  double demandKw(DriveCycle speeds, int step) {
    return vehicle.shaftKw(wheelKw(speeds, step));
  }
}
