package consumer;

import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Quadratic;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;

/** Solves with plain constructors, so it must run without Guice on the class path. */
public final class Plain {
  private Plain() {}

  public static void main(String[] args) {
    solveWith(Admm.builder().build());
  }

  /** Two steps of cost u² must add up to 2, so each is 1 and the cost is 2. */
  static void solveWith(Admm admm) {
    ControlProblem problem =
        ControlProblem.horizon(2)
            .initialState(0)
            .inputCost(Quadratic.weights(1))
            .set(Field.STATE_LOWER, Double.NEGATIVE_INFINITY, 2)
            .build();
    Solution plan = admm.solverFor(problem).solve();
    System.out.println(plan.status() + " at a cost of " + plan.objective());
    if (plan.status() != Status.SOLVED || !(Math.abs(plan.objective() - 2) < 1e-5)) {
      throw new AssertionError("the cost should be 2");
    }
  }
}
