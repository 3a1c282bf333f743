package org.admm.phev.trip;

import java.util.OptionalDouble;
import org.admm.api.ControlProblem;
import org.admm.api.Solution;
import org.admm.core.Admm;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.internal.baseline.ChargeGrid;
import org.admm.phev.internal.baseline.DepleteThenSustain;
import org.admm.phev.internal.baseline.DynamicProgram;
import org.admm.phev.internal.loop.Pilot;
import org.admm.phev.internal.loop.StepPolicy;
import org.admm.phev.internal.model.Course;
import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Powertrain;
import org.admm.phev.internal.model.Stages;
import org.admm.phev.internal.model.Trace;
import org.admm.phev.internal.model.TripProblem;
import org.jspecify.annotations.Nullable;

/** A trip of a vehicle whose efficiencies depend on power alone. One problem states it exactly. */
final class CurveModel implements TripModel {
  final Course course;
  private final PowerModel model;
  private final Route route;

  CurveModel(PowerModel model, Route route, double initialSoc, double finalSoc) {
    this.model = model;
    this.route = route;
    course = new Course(stagesAlong(route.cycle), energy(initialSoc), energy(finalSoc));
  }

  @Override
  public double energy(double soc) {
    return soc * model.capacity;
  }

  @Override
  public double bestFuelRatio() {
    return model.bestFuelRatio();
  }

  @Override
  public double motorMax() {
    return model.motorMax;
  }

  @Override
  public OptionalDouble missingPower(int step) {
    double missing = route.demandKw(route.cycle, step) - (model.engineMax + model.motorMax);
    return missing > 0 ? OptionalDouble.of(missing) : OptionalDouble.empty();
  }

  @Override
  public double reach(int stage) {
    return course.corridor.bound[stage + 1];
  }

  @Override
  public @Nullable String causeOfMissingPower(int step) {
    return null;
  }

  @Override
  public ControlProblem problem(boolean switched) {
    return new TripProblem(course.stages, route.stages, switched)
        .load(0, route.stages, false, course.least, course.corridor)
        .build();
  }

  @Override
  public Trace rule() {
    return DepleteThenSustain.drive(course);
  }

  @Override
  public Trace dynamicProgram(double refinement) {
    return new DynamicProgram(new ChargeGrid(course, refinement)).drive();
  }

  @Override
  public Planned plan(Admm admm, Convergence convergence) {
    Solution solution = admm.observedBy(convergence).solverFor(problem(!model.alwaysOn)).solve();
    var vehicle = new Powertrain(course);
    double[] prices = new double[route.stages];
    for (int k = 0; k < prices.length; k++) {
      vehicle.step(solution.mode(k, 0) == TripProblem.ON, solution.input(k, 0));
      prices[k] = Math.max(0, solution.costate(k, 0));
    }
    // A drive below the bound breaks a limit that a part has set.
    return new Planned(
        vehicle,
        solution.status(),
        solution.lowerBound(),
        prices,
        solution.passes(),
        solution.method(),
        fuel -> fuel >= (1 - TripPlan.TOLERANCE) * solution.lowerBound());
  }

  @Override
  public Pilot pilot(Admm admm, DriveCycle forecast) {
    return new StepPolicy(admm, course, stagesAlong(forecast));
  }

  @Override
  public boolean chargesAtRest() {
    return true;
  }

  private Stages stagesAlong(DriveCycle speeds) {
    var stages = new Stages(model, route.stages);
    for (int step = 0; step < route.stageOfStep.length; step++) {
      if (!route.cycle.parked(step)) {
        stages.drive(
            route.stageOfStep[step], route.demandKw(speeds, step), speeds.meanSpeed(step) > 0);
      }
    }
    return stages;
  }
}
