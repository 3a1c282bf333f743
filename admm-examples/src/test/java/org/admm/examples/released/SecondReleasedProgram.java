package org.admm.examples.released;

import java.util.List;
import org.admm.api.Conflict;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.Mode;
import org.admm.api.Modes;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.StageSet;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.core.Solver;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.Baselines;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripPlan;
import org.admm.phev.trip.TripPlanner;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.RoadLoad;

/**
 * A user's program with outputs, sets, modes and a vehicle with maps, written against the release
 * 835a010. It must compile and pass on every later one, so never change it.
 */
public final class SecondReleasedProgram {
  private SecondReleasedProgram() {}

  public static void main(String[] args) {
    for (Settings.Method method : Settings.Method.values()) {
      Admm admm = Admm.builder().settings(Settings.tuned().withMethod(method)).build();
      outputs(admm);
      sets(admm);
      modes(admm);
    }
    mappedVehicle();
  }

  /** u₀² + 3u₁² with u₀ + u₁ = 4 is least at (3, 1). Inputs of at most 3 cannot add up to 7. */
  private static void outputs(Admm admm) {
    Solver solver =
        admm.solverFor(
            ControlProblem.horizon(1)
                .initialState(0)
                .dynamics(new double[][] {{1}}, new double[][] {{1, 0}})
                .inputCost(Quadratic.weights(1, 3))
                .outputs(new double[0][], new double[][] {{1, 1}})
                .outputBounds(new double[] {4}, new double[] {4})
                .build());
    Solution plan = solver.solve();
    expect(plan.objective(), 12, 1e-5);
    expect(plan.output(0, 0), 4, 1e-5);
    expect(plan.outputMultiplier(0, 0), -6, 1e-2);

    solver.update(Field.INPUT_UPPER, new double[] {3, 3});
    solver.update(ExtraField.OUTPUT_UPPER, new double[] {7});
    solver.update(ExtraField.OUTPUT_LOWER, new double[] {7});
    require(solver.solve().conflict().orElseThrow().kind() == Conflict.Kind.OUTPUT, "conflict");
  }

  /** The point (3, 4) is 4 from the unit disc. */
  private static void sets(Admm admm) {
    ControlProblem problem =
        ControlProblem.horizon(1)
            .initialState(0, 0)
            .stateCost(Quadratic.tracking(new double[] {3, 4}, new double[] {1, 1}))
            .inputSet(StageSet.ball(1, 0, 1))
            .stateSet(StageSet.halfSpaces(new double[][] {{1, 1}}, new double[] {2}))
            .build();
    expect(admm.solverFor(problem).solve().objective(), 16, 1e-4);
  }

  /** The room needs 1.8 kWh, and the heater's least is 1.2 in each of the two cheap hours. */
  private static void modes(Admm admm) {
    ControlProblem heater =
        ControlProblem.horizon(4)
            .initialState(20)
            .disturbance(-0.7)
            .set(Field.INPUT_COST_LINEAR, 0.12, 0.11, 0.33, 0.45)
            .stateBounds(19, 23)
            .modes(
                0,
                Modes.of(Mode.of("off", 0, 0), Mode.of("on", 1.2, 2.5).withMinimumStages(2))
                    .withSwitchCost(new double[][] {{0, 0.05}, {0, 0}}))
            .build();
    Solution plan = admm.solverFor(heater).solve();
    require(plan.status() == Status.SOLVED, "status " + plan.status());
    require(plan.mode(1, 0) == 1 && plan.mode(2, 0) == 0, "schedule");
    require(plan.passes().containsKey("admm"), "passes");
    expect(plan.objective(), 1.2 * (0.12 + 0.11) + 0.05, 1e-6);

    Controller controller = admm.recedingController(heater);
    controller.previousMode(0, 1, 1);
    require(controller.step(21.5)[0] >= 1.2, "the minimum time");
  }

  private static void mappedVehicle() {
    MappedVehicle base = MappedVehicle.synthetic();
    var vehicle =
        new MappedVehicle(
            "Three gears",
            RoadLoad.epaCoastDown(1700, 27, 0.2, 0.016),
            base.fuel(),
            new MappedVehicle.Gearbox(List.of(11.0, 5.5, 3.0), 0.31, 2),
            base.engine(),
            base.motor(),
            base.battery(),
            0.3,
            0.95);
    Trip trip = Trip.builder(vehicle, DriveCycle.nedc()).initialSoc(0.5).finalSoc(0.5).build();
    TripPlan plan = new TripPlanner().plan(trip);
    require(plan.drive().gear(1120) == 3, "the gear at 120 km/h");
    require(plan.drive().savingOver(Baselines.cdcs(trip)) > 0, "the saving");
    expect(plan.drive().finalSoc(), 0.5, 1e-4);
    expect(plan.drive().fuelLitres(), 0.3665, 5e-4);
  }

  private static void expect(double found, double wanted, double margin) {
    require(Math.abs(found - wanted) <= margin, found + " instead of " + wanted);
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError(what);
    }
  }
}
