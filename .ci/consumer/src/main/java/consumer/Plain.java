package consumer;

import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Quadratic;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripPlanner;
import org.admm.phev.vehicle.BuiltInVehicle;

/** Solves and plans with plain constructors, so it runs without Guice and the formats' libraries. */
public final class Plain {
  private Plain() {}

  public static void main(String[] args) {
    solveWith(Admm.builder().build(), problem());

    Trip trip = Trip.builder(BuiltInVehicle.VOLT.vehicle(), DriveCycle.nedc().laps(16)).build();
    double litres = new TripPlanner().plan(trip).drive().fuelLitres();
    System.out.println(litres + " L");
    if (!(litres > 0)) {
      throw new AssertionError("the battery alone should not last for this trip");
    }
  }

  /** Two steps of cost u² must add up to 2, so each is 1 and the cost is 2. */
  static ControlProblem problem() {
    return ControlProblem.horizon(2)
        .initialState(0)
        .inputCost(Quadratic.weights(1))
        .set(Field.STATE_LOWER, Double.NEGATIVE_INFINITY, 2)
        .build();
  }

  static void solveWith(Admm admm, ControlProblem problem) {
    Solution plan = admm.solverFor(problem).solve();
    System.out.println(plan.status() + " at a cost of " + plan.objective());
    if (plan.status() != Status.SOLVED || !(Math.abs(plan.objective() - 2) < 1e-5)) {
      throw new AssertionError("the cost should be 2");
    }
  }
}
